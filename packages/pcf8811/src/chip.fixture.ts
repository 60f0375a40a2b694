import type { BusEvent, ChipOptions } from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";

export const basic = { pins: { EXT: 0 } } as const;

export function bytesOf(text: string) {
  return Uint8Array.from(text.split(" ").filter(Boolean), (byte) => Number.parseInt(byte, 16));
}

function eventsOf(line: string): BusEvent[] {
  const [word = "", ...rest] = line.split(" ");
  const bytes = bytesOf(rest.join(" "));
  if (word === "reset") return [{ kind: "reset" }];
  if (word === "wait") return [{ kind: "wait", seconds: Number(rest[0]) / 1000 }];
  if (word === "read") return [{ kind: "read", count: Number(rest[0]) }];
  if (word === "spi") return [{ kind: "spi", bytes }];
  if (word === "data") return [{ kind: "data", bytes }];
  return [{ kind: "command", bytes: bytesOf(line.replace(/^cmd /, "")) }];
}

/** Plays steps such as `B1 / data 01 / wait 5`: bare bytes are commands, and waits are in ms. Gives what was read. */
export function play(chip: Pcf8811, steps: string) {
  return [...chip.transfer(steps.split(" / ").flatMap(eventsOf))];
}

/** A chip at the reference temperature, after a reset pulse and some steps. */
export function afterReset(steps = "", options: ChipOptions = {}) {
  const chip = new Pcf8811({ temperature: 40, ...options });
  play(chip, `reset / ${steps}`);
  return chip;
}

/** The same, but first started: at 7.5 V in the extended set and at 6 V in the basic one. */
export function started(steps = "", options: ChipOptions = {}) {
  const voltage = options.pins?.EXT === 0 ? "81 0F 22" : "81 96";
  return afterReset(`E1 AB ${voltage} 2F AF / ${steps}`, options);
}

/** The pixels that are on, as `x,y`, row by row. */
export function lit(chip: Pcf8811) {
  const { data, width } = chip.picture();
  const pixels: string[] = [];
  for (let at = 0; at < data.length / 4; at++)
    if (data[at * 4]) pixels.push(`${at % width},${Math.floor(at / width)}`);
  return pixels;
}

/** The codes of all findings but the one about unwritten RAM. */
export function codes(chip: Pcf8811) {
  return chip.findings().flatMap(({ code }) => (code === "unwritten-ram" ? [] : code));
}
