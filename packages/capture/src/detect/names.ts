import type { Recording } from "../pins/recording.js";
import type { Role } from "../roles.js";

/**
 * What a name says: a role, or one of these.
 * - `display` and `foreign`: it belongs to the display (LCD_CS), or to another device (SD_CS).
 * - `unrelated`: it is no line of a bus (IRQ).
 * - `vague`: the name has other common meanings (CD is also card detect, CLK any clock).
 */
export type Hint = Role | "display" | "foreign" | "unrelated" | "vague";

const patterns: readonly (readonly [Hint, RegExp])[] = [
  ["clk", /^(s?clk|sck|sclh?|s?ck|s?clock|spck)$/],
  ["data", /^(mosi|copi|pico|simo|sdin?|din?|dn|sdah?|s?data?|sid?|sd?io|io0|spi\d?tx)$/],
  ["miso", /^(miso|cipo|poci|somi|sdo|s?dout|so|do|spi\d?rx)$/],
  ["cs", /^[nx]?(cs|s?ce|ss|ssel|sel|select|chipselect|chipenable|enable)[nbx]?$/],
  ["dc", /^(dn?cx?|cd|a0|rs|datacommand|dnc)$/],
  ["reset", /^[nx]?(rst|res|reset|rest)[nbx]?$/],
  ["scl", /^(sclh?|sck|s?clk|clock)$/],
  ["sda", /^(sdah?|sdain|s?data?)$/],
  ["wr", /^n?(wr|we|write)[nbx]?$/],
  ["rd", /^n?(rd|oe|read)[nbx]?$/],
  ["e", /^(e|en|enable)$/],
  ["rw", /^(rn?w|readwrite)$/],
  ["display", /^(g?lcd|disp|display|tft|oled|nokia|pc[df]\d+|ssd\d+|sh1\d+|st7\d+)$/],
  ["foreign", /^(sd|sdcard|card|flash|eeprom|touch|tp|radio|rf|eth|adc|dac)$/],
];
const unrelated =
  /^n?(int|intr|irq|interrupt|alert|trig|trigger|busy|ready|d?rdy|done|te|led|bl|blk|backlight|pwm|wp|hold|gdo|[rt]xd|vcc|vdd|gnd|pwr|power)[nb]?$/;
const vague = /^(cd|a0|rs|clk|clock|ck|rst|reset)$/;

/** What one name suggests that its channel is. */
function hintsOf(name: string): Hint[] {
  const parts = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const whole = parts.join("");
  const [, prefix, bit] = /^(lcd|tft|oled)?(?:d|db|data|bus)([0-7])$/.exec(whole) ?? [];
  if (bit) return prefix ? [`d${bit}` as Role, "display"] : [`d${bit}` as Role];
  // The data pin of Nokia 6100 modules. With a number, DIO is only a channel of an analyser or a radio.
  if (/^(lcd)?dio$/.test(whole)) return ["data"];
  const pairs = parts.slice(1).map((part, index) => `${parts[index]}${part}`);
  const words = [whole, ...pairs, ...parts].flatMap((word) => [
    word,
    word.replace(/^(lcd|spi\d?|i2c\d?)(?=.)|\d$/g, ""),
  ]);
  const hints = new Set(
    patterns.flatMap(([hint, pattern]) => (words.some((word) => pattern.test(word)) ? hint : [])),
  );
  // In DATA_READY or TX_DONE, the last word says what the line is.
  const last = parts.findLast((part) => /[a-z]{2}/.test(part))?.replace(/\d+$/, "") ?? "";
  if (unrelated.test(last) && !hints.has("miso") && !/mosi/.test(whole)) return ["unrelated"];
  if (hints.has("dc") || hints.has("miso")) {
    hints.delete("data");
    hints.delete("sda");
  }
  if (vague.test(whole)) hints.add("vague");
  return [...hints];
}

/** A channel that is one bit of a simulator's vector, such as `timer[3]`. */
export function isVectorBit(name: string, names: ReadonlySet<string>): boolean {
  return /\[\d+\]$/.test(name) && names.has(name.replace(/\[\d+\]$/, "[1]"));
}

/** The hints for each channel. What the source itself knows replaces the name, and a simulated board's names say nothing. */
export function hintsFor({ names, aliases = [], hints = {}, simulated }: Recording): Set<Hint>[] {
  const all = new Set(names);
  const hasAddressBus = names.some((name) => /^a1$/i.test(name));
  const known = Object.entries(hints) as [Role, number][];
  return names.map((name, channel) => {
    const roles = known.flatMap(([role, hinted]) => (hinted === channel ? role : []));
    if (roles.length > 0 || simulated) return new Set(roles);
    if (hasAddressBus && /^a0$/i.test(name)) return new Set();
    const found = [name, ...(aliases[channel] ?? []).map((path) => path.replace(/.*\./, ""))].flatMap(
      hintsOf,
    );
    const isTaken = (hint: Hint): boolean => hints[hint as Role] !== undefined;
    return new Set(
      found.filter((hint) => !isTaken(hint) && (!isVectorBit(name, all) || /^(d\d|display)$/.test(hint))),
    );
  });
}
