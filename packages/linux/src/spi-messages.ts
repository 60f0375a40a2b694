import type { BusEvent, ChipSpec } from "@lcdkit/core";
import { commandsWithOpcode } from "@lcdkit/core/codec";
import { type CommandTracker, DATA_WORD } from "./command-tracker.js";
import { packWords, padded } from "./nine-bit.js";
import { segmentsOf } from "./segments.js";

export type SpiInterface = "serial9" | "spi4" | "spi3";

/** What one ioctl sends. Chip select is low for just this long. */
export interface SpiMessage {
  readonly bytes: Uint8Array;
  readonly dataCommand?: 0 | 1;
  /** Where the answer lies in the bits that come back. */
  readonly answer?: { readonly firstBit: number; readonly count: number };
}

export interface SpiFraming {
  readonly spec: ChipSpec;
  readonly interface: SpiInterface;
  readonly maxMessageBytes: number;
  readonly tracker: CommandTracker;
}

/** The words that are sent while chip select is low, and the bytes that are read after them. */
interface Frame {
  readonly words: number[];
  reads: number;
}

export function messagesOf(events: readonly BusEvent[], framing: SpiFraming): SpiMessage[] {
  const convert = { serial9: nineBitMessages, spi4: fourLineMessages, spi3: threeLineMessages };
  const messages = framesOf(events, framing.interface).flatMap((frame) =>
    convert[framing.interface](frame, framing),
  );
  const long = messages.find(({ bytes }) => bytes.length > framing.maxMessageBytes);
  if (!long) return messages;
  throw new RangeError(
    `A frame of ${long.bytes.length} bytes cannot be split, and an SPI message holds ${framing.maxMessageBytes}.`,
  );
}

function framesOf(events: readonly BusEvent[], name: SpiInterface): Frame[] {
  const frames: Frame[] = [];
  let open: Frame | undefined;
  for (const event of events) {
    if (event.kind === "deselect") open = undefined;
    else if (event.kind === "read") {
      if (!open) throw new RangeError("A read must follow its command, with no deselect or wait between.");
      open.reads += event.count;
    } else if ("bytes" in event && event.bytes.length > 0) {
      const level = event.kind === "data" ? DATA_WORD : 0;
      // The D/C line can only move between messages.
      if (!open || open.reads > 0 || (name === "spi4" && ((open.words[0] ?? 0) & DATA_WORD) !== level)) {
        open = { words: [], reads: 0 };
        frames.push(open);
      }
      for (const byte of event.bytes) open.words.push(level | byte);
    }
  }
  return frames;
}

function threeLineMessages({ words, reads }: Frame, { spec }: SpiFraming): SpiMessage[] {
  return [eightBitMessage(spec, words, reads)];
}

function fourLineMessages(
  { words, reads }: Frame,
  { spec, tracker, maxMessageBytes }: SpiFraming,
): SpiMessage[] {
  const limit = maxMessageBytes - roomFor(reads);
  const pieces = segmentsOf(words, tracker, limit).flatMap((segment) => slices(segment.words, limit));
  return pieces.map((piece, index) => ({
    ...eightBitMessage(spec, piece, index === pieces.length - 1 ? reads : 0),
    dataCommand: (piece[0] ?? 0) & DATA_WORD ? 1 : 0,
  }));
}

function nineBitMessages(
  { words, reads }: Frame,
  { spec, tracker, maxMessageBytes }: SpiFraming,
): SpiMessage[] {
  const limit = 8 * Math.floor((maxMessageBytes - roomFor(reads)) / 9);
  const dummyClocks = reads > 0 ? dummyClocksAfter(spec, words) : undefined;
  const pieces = segmentsOf(words, tracker, limit).flatMap((segment, index, all) =>
    slices(padded(spec, segment, index === all.length - 1 ? dummyClocks : undefined), limit),
  );
  return pieces.map((piece, index) =>
    dummyClocks === undefined || index < pieces.length - 1
      ? { bytes: packWords(piece) }
      : {
          bytes: packWords(piece, dummyClocks + 8 * reads),
          answer: { firstBit: 9 * piece.length + dummyClocks, count: reads },
        },
  );
}

function eightBitMessage(spec: ChipSpec, words: readonly number[], reads: number): SpiMessage {
  if (reads === 0) return { bytes: Uint8Array.from(words) };
  const firstBit = 8 * words.length + dummyClocksAfter(spec, words);
  const bytes = new Uint8Array(Math.ceil(firstBit / 8) + reads);
  bytes.set(words);
  return { bytes, answer: { firstBit, count: reads } };
}

function dummyClocksAfter(spec: ChipSpec, words: readonly number[]): number {
  const asking = commandsWithOpcode(spec, (words.at(-1) ?? 0) & 0xff).find(({ reply }) => reply);
  return asking?.reply?.dummyClocks ?? 0;
}

/** The bytes of a message that an answer takes, dummy clocks included. */
function roomFor(reads: number): number {
  return reads > 0 ? reads + 1 : 0;
}

function slices(words: readonly number[], size: number): number[][] {
  if (size < 8) throw new RangeError("The read does not fit in one SPI message.");
  return Array.from({ length: Math.ceil(words.length / size) }, (_, index) =>
    words.slice(index * size, (index + 1) * size),
  );
}
