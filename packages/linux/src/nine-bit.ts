import type { ChipSpec } from "@lcdkit/core";
import { ADDRESS, encode } from "@lcdkit/core/codec";
import { DATA_WORD } from "./command-tracker.js";
import type { Segment } from "./segments.js";

// Most SPI controllers send only whole bytes, so eight 9-bit words travel as nine bytes.

/**
 * Adds no-operation commands until the words, and `clocks` more, fill whole bytes. Where there is no
 * safe place for them, the last byte ends in a part-word, which the chip drops when chip select rises.
 */
export function padded(spec: ChipSpec, segment: Segment, clocks?: number): readonly number[] {
  const { words, firstCommand, endsIdle } = segment;
  const definition = spec.commands.find(
    ({ purposes, fields }) => purposes.includes("no-operation") && !fields,
  );
  if (!definition) return words;
  const noOperation = encode(spec.style, definition).command;
  // A word is a byte and a bit, so each one makes up for one missing bit.
  const padding = Array.from(
    { length: -(words.length + (clocks ?? 0)) & 7 },
    (_, index) => noOperation[index % noOperation.length] ?? 0,
  );
  const canFollow = endsIdle && clocks === undefined;
  if (spec.style === "register-file" && canFollow) {
    // A write takes two words. An odd one opens a stream at the same register, which chip select then ends.
    if (padding.length % 2 === 1) padding.push((padding.pop() ?? 0) & ADDRESS);
    return words.concat(padding);
  }
  if (padding.length % noOperation.length !== 0) return words;
  // Just before another command, a no-operation can end nothing that would have gone on.
  if (firstCommand !== undefined) return words.toSpliced(firstCommand, 0, ...padding);
  return canFollow && !((words.at(-1) ?? 0) & DATA_WORD) ? words.concat(padding) : words;
}

/** Most significant bit first, followed by zeros for at least `clocks` more. */
export function packWords(words: readonly number[], clocks: number = 0): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((9 * words.length + clocks) / 8));
  for (const [index, word] of words.entries()) {
    const at = index + (index >> 3);
    const shifted = word << (7 - (index & 7));
    bytes[at] = (bytes[at] ?? 0) | (shifted >> 8);
    bytes[at + 1] = shifted;
  }
  return bytes;
}
