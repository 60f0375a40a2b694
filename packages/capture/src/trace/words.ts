import { hex, InputError, type Place } from "@lcdkit/core";
import { limits } from "../limits.js";
import { quote } from "../text-blocks.js";

/** The comment by which a file says that it is a log, in which lines that are not traffic are passed over. */
export const LOG_DECLARATION = "# lcdkit log";

/** A line's words, without its comment. `\s` takes in non-breaking spaces and byte-order marks. */
export function wordsOf(line: string): string[] {
  const comment = line.indexOf("#");
  return (comment < 0 ? line : line.slice(0, comment)).match(/[^\s,\u200b]+/g) ?? [];
}

export function parseByte(word: string, at: Place): number {
  if (/^(0x)?[0-9a-f]{1,2}$/i.test(word)) return Number.parseInt(word, 16);
  const advice = /^(0x)?[0-9a-f]+$/i.test(word) ? "; put a space between bytes" : "";
  throw new InputError(`${quote(word)} is not a byte in hex, 00 to FF${advice}`, at);
}

export function parseAddress(word: string | undefined, at: Place): number {
  if (word === undefined) throw new InputError("the 7-bit I2C address is missing, as in: i2c 3C 00 AF", at);
  const address = parseByte(word, at);
  if (address < 0x80) return address;
  throw new InputError(
    `${quote(word)} is not a 7-bit I2C address; without its read/write bit it is ${hex(address >> 1)}`,
    at,
  );
}

export function parseCount(words: readonly string[], example: string, at: Place): number {
  const text = words.join(" ");
  if (!/^(\d+|0x[0-9a-f]+)$/i.test(text)) {
    const found = text ? `${quote(text)} is not a count of bytes` : "the count of bytes is missing";
    throw new InputError(`${found}; write it in decimal, as in: ${example}`, at);
  }
  if (Number(text) <= limits.readCount) return Number(text);
  throw new InputError(`a read of ${quote(text)} bytes is past the limit of ${limits.readCount}`, at);
}

const unitsInSecond: Readonly<Record<string, number>> = { "": 1, m: 1e3, u: 1e6, µ: 1e6, μ: 1e6, n: 1e9 };

export function parseSeconds(words: readonly string[], at: Place): number {
  const text = words.join(" ");
  const match = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?) ?([muµμn]?)s$/.exec(text.toLowerCase());
  if (!match) {
    if (text === "0") return 0;
    const found = text ? `${quote(text)} is not a time` : "the time is missing";
    throw new InputError(`${found}; write a number and ns, us, ms or s, as in: wait 1.5ms`, at);
  }
  const seconds = Number(match[1]) / (unitsInSecond[match[2] ?? ""] ?? 1);
  if (seconds <= limits.waitSeconds) return seconds;
  throw new InputError(`a wait of ${quote(text)} is past the limit of ${limits.waitSeconds} s`, at);
}

export function parsePins(words: readonly string[], at: Place): { name: string; level: 0 | 1 }[] {
  const settings = words.join(" ").replace(/ ?= ?/g, "=").split(" ");
  return settings.map((setting) => {
    const [, name, level] = /^(\w+)=(?:0x0?)?([01])$/i.exec(setting) ?? [];
    if (name) return { name: name.toUpperCase(), level: level === "1" ? 1 : 0 };
    throw new InputError(`${quote(setting)} is not a pin and its level, as in: pin EXT=1 SA0=0`, at);
  });
}
