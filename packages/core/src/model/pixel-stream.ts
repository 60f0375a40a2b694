import { type AddressWindow, type PixelCells, rewind, type WindowRam, writePixels } from "./window-ram.js";

// Colour pixels travel as a stream of bits, highest first, with no regard for the ends of bytes or transfers.

/** The first bits of a pixel whose rest is still to come. */
export interface PartPixel {
  value: number;
  bits: number;
}

/** A RAM that is written with such a stream. */
export interface StreamedRam<Cells extends PixelCells = Uint16Array> extends WindowRam<Cells> {
  readonly part: PartPixel;
}

/** A write starts at the corner of the window, and drops what was left of a pixel. */
export function startStream(ram: StreamedRam<PixelCells>, window: AddressWindow): void {
  rewind(ram, window);
  ram.part.value = ram.part.bits = 0;
}

/** Data is unpacked this many bytes at a time, so a buffer needs room for this many cells. */
export const BLOCK_BYTES = 6144;

/** Writes data into the window, and gives how many pixels fell outside the RAM. `unpack` fills `buffer`, and gives how far. */
export function writeStream<Cells extends PixelCells>(
  ram: WindowRam<Cells>,
  window: AddressWindow,
  data: Uint8Array,
  stamp: number,
  buffer: Cells,
  unpack: (block: Uint8Array) => number,
): number {
  let dropped = 0;
  for (let start = 0; start < data.length; start += BLOCK_BYTES) {
    const block = data.length > BLOCK_BYTES ? data.subarray(start, start + BLOCK_BYTES) : data;
    dropped += writePixels(ram, window, buffer, unpack(block), stamp);
  }
  return dropped;
}

/** Cuts bytes into pixels of so many bits, and gives how many. Each cell also gets the bits of `mark`. */
export function unpackPixels(
  bits: 12 | 16 | 24,
  part: PartPixel,
  bytes: Uint8Array,
  cells: PixelCells,
  mark: number = 0,
): number {
  const { length } = bytes;
  let count = 0;
  for (let at = 0; at < length; ) {
    // One load for a pixel or a pair of them is quicker, but only a long run repays the view.
    if (part.bits === 0 && length - at > 64) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, length);
      const step = bits === 16 ? 4 : 3;
      const words = Math.floor((length - at - 4) / step) + 1;
      (bits === 24 ? unpackSingles : unpackPairs)(view, at, words, bits, cells.subarray(count), mark);
      at += words * step;
      count += (words * step * 8) / bits;
      continue;
    }
    part.value = (part.value << 8) | (bytes[at++] ?? 0);
    part.bits += 8;
    if (part.bits < bits) continue;
    part.bits -= bits;
    cells[count++] = (part.value >> part.bits) | mark;
    part.value &= (1 << part.bits) - 1;
  }
  return count;
}

function unpackPairs(
  view: DataView,
  from: number,
  words: number,
  bits: number,
  cells: PixelCells,
  mark: number,
): void {
  const [first, second, mask, step] = [32 - bits, 32 - 2 * bits, (1 << bits) - 1, bits >> 2];
  for (let cell = 0, at = from; cell < 2 * words; cell += 2, at += step) {
    const word = view.getInt32(at);
    cells[cell] = (word >>> first) | mark;
    cells[cell + 1] = ((word >> second) & mask) | mark;
  }
}

function unpackSingles(
  view: DataView,
  from: number,
  words: number,
  _bits: number,
  cells: PixelCells,
  mark: number,
): void {
  for (let cell = 0; cell < words; cell++) cells[cell] = (view.getInt32(from + 3 * cell) >>> 8) | mark;
}
