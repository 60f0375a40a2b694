import { InputError } from "@lcdkit/core";
import type { Recording } from "../pins/recording.js";
import { type Channels, type Role, roles } from "../roles.js";
import { quote } from "../text-blocks.js";
import { WiringError } from "../traffic.js";

/** `answer` is a line from the chip to the host; `display` marks a name such as LCD_CS. */
export type Hint = Role | "answer" | "display";

const patterns: readonly (readonly [Hint, RegExp])[] = [
  ["clk", /^(s?clk|sck|sclh?|ck|clock|spiclk|spck)$/],
  ["data", /^(mosi|copi|pico|simo|sdin?|din?|dn|sdah?|s?data?|sid?|sd?io)$/],
  ["answer", /^(miso|cipo|poci|somi|sdo|s?dout|so)$/],
  ["cs", /^n?(cs|s?ce|ss|ssel|sel|select|chipselect|chipenable|enable)[nbx]?$/],
  ["dc", /^(dn?cx?|cd|a0|rs|datacommand|dnc)$/],
  ["reset", /^[nx]?(rst|res|reset|rest)[nbx]?$/],
  ["scl", /^(sclh?|sck|s?clk|clock)$/],
  ["sda", /^(sdah?|sdain|s?data?)$/],
  ["wr", /^n?(wr|we|write)[nbx]?$/],
  ["rd", /^n?(rd|oe|read)[nbx]?$/],
  ["e", /^(e|en|enable)$/],
  ["rw", /^(rn?w|readwrite)$/],
  ["display", /^(g?lcd|disp|display|tft|nokia|pcf\d*)$/],
];

/** What a channel's names suggest that it is. */
export function hintsOf(names: readonly string[]): Set<Hint> {
  const hints = new Set<Hint>();
  for (const name of names) {
    const parts = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
    const whole = parts.join("");
    const [, bit] = /^(?:lcd)?(?:d|db|data|bus)([0-7])$/.exec(whole) ?? [];
    if (bit) {
      hints.add(`d${bit}` as Role);
      continue;
    }
    const pairs = parts.slice(1).map((part, index) => `${parts[index]}${part}`);
    const words = [whole, ...pairs, ...parts].flatMap((word) => [
      word,
      word.replace(/^(lcd|spi\d?|i2c\d?)(?=.)|\d$/g, ""),
    ]);
    for (const [hint, pattern] of patterns) if (words.some((word) => pattern.test(word))) hints.add(hint);
  }
  if (hints.has("dc") || hints.has("answer")) hints.delete("data");
  return hints;
}

/** The channel that the user gave for each role, or `null` where they said that there is none. */
export function resolveChannels(recording: Recording, channels: Channels): Map<Role, number | null> {
  const { names, aliases = [], source } = recording;
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, "");
  const given = new Map<Role, number | null>();
  for (const role of roles) {
    const wanted = channels[role];
    if (wanted === undefined) continue;
    const tests: ((name: string, channel: number) => boolean)[] = [
      (name) => name === wanted,
      (name, channel) => [name, ...(aliases[channel] ?? [])].some((other) => plain(other) === plain(wanted)),
      (name) => /^(?:d|ch|channel)(\d+)$/.exec(plain(name))?.[1] === wanted,
    ];
    const channel = tests.map((test) => names.findIndex(test)).find((index) => index >= 0);
    if (channel === undefined && plain(wanted) !== "none") {
      const reason = `there is no channel ${quote(wanted)} for ${role}; the channels are ${listOf(names)}`;
      throw new WiringError(reason, { file: source.name }, names);
    }
    const [rival] = [...given].find(([, other]) => other === channel) ?? [];
    if (rival)
      throw new InputError(`--channels gives ${quote(wanted)} to both ${rival} and ${role}`, {
        file: source.name,
      });
    given.set(role, channel ?? null);
  }
  return given;
}

export function listOf(names: readonly string[]): string {
  return names.length > 40
    ? `${names.slice(0, 40).join(", ")} and ${names.length - 40} more`
    : names.join(", ");
}
