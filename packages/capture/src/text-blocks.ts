import { concatBytes, detectEncoding, InputError, type Place, TextStream } from "@lcdkit/core";
import { limits } from "./limits.js";
import type { ByteSource } from "./source.js";

export const LF = 10;
export const CR = 13;

/** Whole lines in UTF-8. The last byte is always a line end, so that a parser needs no bounds check. */
export interface TextBlock {
  readonly bytes: Uint8Array;
  /** The file's last line, which had no line end and so may have been cut short. It comes alone. */
  readonly unfinished: boolean;
  /** How far into the file this block ends. */
  readonly offset: number;
}

const FIRST_READ = 2 ** 14;
const LARGEST_READ = 2 ** 18;

/** Streams a text file in any encoding. `next` gives the place of the line after those already given. */
export async function* textBlocks(source: ByteSource, next: () => Place): AsyncGenerator<TextBlock> {
  let toUtf8: ((chunk: Uint8Array) => Uint8Array) | undefined;
  let held: Uint8Array[] = [];
  let heldLength = 0;
  let afterReturn = false;
  let offset = 0;
  for (let length = FIRST_READ, ended = false; !ended; length = Math.min(length * 4, LARGEST_READ)) {
    const raw = await source.read(offset, length);
    const marked = offset === 0 && raw[0] === 0xef && raw[1] === 0xbb && raw[2] === 0xbf;
    offset += raw.length;
    ended = raw.length < length;
    toUtf8 ??= converterFor(raw);
    let chunk = toUtf8(marked ? raw.subarray(3) : raw);
    if (afterReturn && chunk[0] === LF) chunk = chunk.subarray(1);
    afterReturn = chunk.at(-1) === CR;
    const end = chunk.findLastIndex(isLineEnd) + 1;
    if (heldLength + (end ? chunk.findIndex(isLineEnd) : chunk.length) > limits.lineLength) {
      throw new InputError(`the line is longer than the limit of ${limits.lineLength / 2 ** 20} MB`, next());
    }
    if (end > 0) {
      // Only the line that straddles two reads is copied.
      const joint = heldLength > 0 ? lineAfter(chunk, lineEndFrom(chunk, 0)) : 0;
      if (joint > 0)
        yield { bytes: concatBytes([...held, chunk.subarray(0, joint)]), unfinished: false, offset };
      if (end > joint) yield { bytes: chunk.subarray(joint, end), unfinished: false, offset };
      [held, heldLength] = [[], 0];
    }
    held.push(chunk.subarray(end));
    heldLength += chunk.length - end;
  }
  if (heldLength > 0) yield { bytes: concatBytes([...held, [LF]]), unfinished: true, offset };
}

export function isLineEnd(byte: number | undefined): boolean {
  return byte === LF || byte === CR;
}

/** The index of the line end at or after `index`. */
export function lineEndFrom(bytes: Uint8Array, index: number): number {
  let end = index;
  while (!isLineEnd(bytes[end])) end++;
  return end;
}

/** The start of the line that follows the line end at `end`. */
export function lineAfter(bytes: Uint8Array, end: number): number {
  return bytes[end] === CR && end + 1 < bytes.length && bytes[end + 1] === LF ? end + 2 : end + 1;
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

/** Text that is not UTF-8 is taken as Latin-1, in which Windows saves `µ` and the non-breaking space. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  if (end - start < 24) {
    let index = start;
    for (; index < end && (bytes[index] ?? 0) < 0x80; index++) text += String.fromCharCode(bytes[index] ?? 0);
    if (index === end) return text;
  }
  utf8 ??= new TextDecoder();
  const part = bytes.subarray(start, end);
  text = utf8.decode(part);
  return text.includes("\ufffd") ? Array.from(part, (byte) => String.fromCharCode(byte)).join("") : text;
}

/** A piece of the user's file, made safe and short enough for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 40 ? `${text.slice(0, 40)}...` : text)}"`;
}

export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must not reach a terminal
  return text.replace(/[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, "?");
}

function converterFor(start: Uint8Array): (chunk: Uint8Array) => Uint8Array {
  if (detectEncoding(start) === "utf-8") return (chunk) => chunk;
  const [stream, encoder] = [new TextStream(), new TextEncoder()];
  return (chunk) => encoder.encode(stream.push(chunk));
}
