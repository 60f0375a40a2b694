import { InputError } from "@lcdkit/core";
import { keyOf } from "../csv/cells.js";
import { limits } from "../limits.js";
import { parseRate } from "../pins/recording.js";
import type { ByteSource } from "../source.js";
import { lineAfter, lineEndFrom, quote, textBlocks, textOf } from "../text-blocks.js";

/** One bit of a variable. */
export interface VcdChannel {
  readonly identifier: string;
  /** Counted from the right of a vector's value. */
  readonly bit: number;
  readonly name: string;
  /** The name with its scopes, and the same net's names in other scopes. */
  readonly aliases: string[];
}

export interface VcdHeader {
  readonly channels: VcdChannel[];
  /** Every variable's identifier, with the index of its first channel if it has any. */
  readonly identifiers: Map<string, number | undefined>;
  /** Seconds. */
  tick: number;
  sampleRate?: number;
}

const WIDEST_BUS = 32;
const LONGEST_HEADER = 2 ** 24;

/** `wanted` is the channels that the user named. With any, a file past the limit keeps those and the first of the others. */
export async function readVcdHeader(source: ByteSource, wanted: readonly string[]): Promise<VcdHeader> {
  const header: VcdHeader = { channels: [], identifiers: new Map(), tick: 1e-9 };
  const keys = new Set(wanted.map(keyOf));
  const scopes: string[] = [];
  const at = { file: source.name, line: 1 };
  let words: string[] = [];
  for await (const { bytes, offset } of textBlocks(source, () => at)) {
    for (let start = 0; start < bytes.length; at.line++) {
      const end = lineEndFrom(bytes, start);
      for (const word of textOf(bytes, start, end).match(/\S+/g) ?? []) {
        if (words.length === 0 && word === "$enddefinitions") return header;
        if (word !== "$end") {
          if ((words.length > 0 || word.startsWith("$")) && words.length < 100) words.push(word);
          continue;
        }
        const [keyword, ...rest] = words;
        if (keyword === "$scope") scopes.push(rest[1] ?? "");
        else if (keyword === "$upscope") scopes.pop();
        else if (keyword === "$var") declare(header, rest, scopes.slice(-8), keys, at);
        else if (keyword === "$timescale") header.tick = parseTimescale(rest.join(""), at);
        else header.sampleRate ??= parseRate(/channels at (.*)/.exec(rest.join(" "))?.[1] ?? "");
        words = [];
      }
      start = lineAfter(bytes, end);
    }
    if (offset > LONGEST_HEADER) throw new InputError("the VCD header is longer than the limit of 16 MB", at);
  }
  throw new InputError("the VCD file ends before $enddefinitions, so it holds no samples", {
    ...at,
    line: at.line - 1,
  });
}

function declare(
  header: VcdHeader,
  words: string[],
  scopes: string[],
  wanted: ReadonlySet<string>,
  at: { file: string; line: number },
): void {
  const [type = "", size, identifier, ...reference] = words;
  const width = Number(size);
  if (!identifier || reference.length === 0 || !Number.isInteger(width)) {
    throw new InputError(
      `${quote(`$var ${words.join(" ")}`)} needs a type, a width, an identifier and a name`,
      at,
    );
  }
  const first = header.identifiers.get(identifier);
  if (width > WIDEST_BUS || /real|integer|parameter|string|event|time/.test(type)) {
    header.identifiers.set(identifier, first);
    return;
  }
  const whole = reference.join(" ").replace(" [", "[");
  const [, stem = whole, left = `${width - 1}`, right = "0"] = /^(.*)\[(\d+):(\d+)\]$/.exec(whole) ?? [];
  const bits = Array.from({ length: width }, (_, bit) => {
    const name =
      width === 1 ? stem : `${stem}[${Number(right) + (Number(left) < Number(right) ? -bit : bit)}]`;
    return { bit, name, path: [...scopes, name].join(".") };
  });
  if (first === undefined && header.channels.length + width > limits.channels) {
    if (wanted.size === 0 || header.channels.length > 2 * limits.channels) {
      const advice = "name the display's pins with --channels, as in clk=top.lcd_sclk, or dump only those";
      throw new InputError(`it has more channels than the limit of ${limits.channels}; ${advice}`, at);
    }
    header.identifiers.set(identifier, undefined);
    if (!bits.some(({ name, path }) => wanted.has(keyOf(name)) || wanted.has(keyOf(path)))) return;
  }
  header.identifiers.set(identifier, first ?? header.channels.length);
  for (const { bit, name, path } of bits) {
    const known = first === undefined ? undefined : header.channels[first + bit];
    if (first === undefined) header.channels.push({ identifier, bit, name, aliases: [path] });
    else if (known?.identifier === identifier && known.aliases.length < 16) known.aliases.push(name, path);
  }
}

function parseTimescale(text: string, at: { file: string; line: number }): number {
  const [, amount = "", prefix = ""] = /^(\d+(?:\.\d+)?)([munpf]?)s$/i.exec(text) ?? [];
  const tick = Number(`${amount}e-${3 * " munpf".indexOf(prefix.toLowerCase() || " ")}`);
  if (tick > 0 && tick < 1e6) return tick;
  throw new InputError(`${quote(text)} is not a timescale, such as 10 ns`, at);
}
