import { type Channels, roles } from "@lcdkit/capture";
import { InputError } from "@lcdkit/core";
import type { Board } from "../board/boards.js";
import { type Pin, PORT_NAMES, type Processor } from "../board/processors.js";
import type { Wires } from "./chip-on-pins.js";

export function nameOf({ pins }: Processor, pin: Pin): string {
  return [...pins].find(([, known]) => known === pin)?.[0] ?? "";
}

/** The user's channels by the board's own names. `8`, `d8`, `PB0` and `SDA` are all understood. */
export function withBoardNames(channels: Channels, { processor, title }: Board, file: string): Channels {
  const { pins, units } = processor;
  const names = [...pins.keys()];
  const named = Object.entries(channels).map(([role, text]) => {
    const name = text.toUpperCase().replace(/[\s_]|^PIN/g, "");
    if (name === "NONE") return [role, "none"];
    const [, port = "", bit] = /^P([A-L])([0-7])$/.exec(name) ?? [];
    const pin = bit
      ? 8 * PORT_NAMES.indexOf(port) + Number(bit)
      : new Map(Object.entries(units)).get(name.toLowerCase());
    // Arduino numbers the analog pins on from the digital ones.
    const found = pins.has(name)
      ? name
      : pin === undefined
        ? names[Number(/^D?(\d+)$/.exec(name)?.[1])]
        : nameOf(processor, pin);
    if (found) return [role, found];
    const last = (letter: string): string | undefined => names.findLast((known) => known.startsWith(letter));
    throw new InputError(
      `The ${title} has no pin "${text}" for ${role}. Its pins are D0 to ${last("D")} and A0 to ${last("A")}.`,
      { file },
    );
  });
  return Object.fromEntries(named);
}

export function wiresOf(channels: Channels, { pins }: Processor): Wires {
  return Object.fromEntries(roles.map((role) => [role, pins.get(channels[role] ?? "")]));
}

const titles: Partial<Record<string, string>> = {
  clk: "the clock",
  data: "the data line",
  cs: "chip select",
  dc: "D/C",
  reset: "reset",
};

/** A role, as it stands in a sentence. */
export function titleOf(role: string): string {
  return titles[role] ?? role.toUpperCase().replace(/^D(?=\d)/, "data bit ");
}
