import { reverseBits } from "@lcdkit/core/model";
import { ditherMatrix } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

// A RAM cell is RGB 4:4:4 in its low 12 bits. Above them it keeps the bits that a 16-bit pixel has
// to spare, as rggb. The dither depends only on those and on the position, so it can wait for the read-out.

/** The first bits of a pixel whose rest is still to come. */
export interface PartPixel {
  value: number;
  bits: number;
}

/** Turns RAM data into cells, and gives how many. `cells` needs room for one a byte. */
export function unpackPixels(
  registers: Readonly<Registers>,
  part: PartPixel,
  data: Uint8Array,
  cells: Uint16Array,
): number {
  const bytes = registers.lsbFirst ? data.map(reverseBits) : data;
  if (registers.pixelFormat === "8-bit") return unpack8(registers, bytes, cells);
  return registers.pixelFormat === "16-bit" ? unpack16(part, bytes, cells) : unpack12(part, bytes, cells);
}

/** The level of one colour of the cell at a RAM position. */
export function levelOf(cell: number, channel: number, x: number, y: number): number {
  const level = (cell >> (8 - 4 * channel)) & 15;
  const quarters = channel === 0 ? (cell >> 14) & 2 : channel === 1 ? (cell >> 13) & 3 : (cell >> 11) & 2;
  return level < 15 && quarters > (ditherMatrix[y & 1]?.[x & 1] ?? 0) ? level + 1 : level;
}

/** The bytes of 12-bit pixels. An odd last pixel takes two. */
export function pack12(cells: Uint16Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(cells.length * 1.5));
  for (let pixel = 0, at = 0; pixel < cells.length; pixel += 2, at += 3) {
    const pair = ((cells[pixel] ?? 0) << 12) | (cells[pixel + 1] ?? 0);
    bytes[at] = pair >> 16;
    bytes[at + 1] = pair >> 8;
    if (at + 2 < bytes.length) bytes[at + 2] = pair;
  }
  return bytes;
}

function unpack8(
  { redTable, greenTable, blueTable }: Readonly<Registers>,
  bytes: Uint8Array,
  cells: Uint16Array,
): number {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    cells[at] =
      ((redTable[byte >> 5] ?? 0) << 8) |
      ((greenTable[(byte >> 2) & 7] ?? 0) << 4) |
      (blueTable[byte & 3] ?? 0);
  }
  return bytes.length;
}

function unpack12(part: PartPixel, bytes: Uint8Array, cells: Uint16Array): number {
  const { length } = bytes;
  let count = 0;
  let at = 0;
  while (part.bits > 0 && at < length) count += take12(part, bytes[at++] ?? 0, cells, count);
  // One load for a pair of pixels is quicker, but only a long run repays the view.
  if (length > 64) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    for (; at < length - 3; at += 3, count += 2) {
      const word = view.getUint32(at);
      cells[count] = word >>> 20;
      cells[count + 1] = (word >> 8) & 0xfff;
    }
  }
  while (at < length) count += take12(part, bytes[at++] ?? 0, cells, count);
  return count;
}

/** Takes a byte outside a whole pair of pixels, and gives 1 if it completes the cell at `next`. */
function take12(part: PartPixel, byte: number, cells: Uint16Array, next: number): number {
  part.value = (part.value << 8) | byte;
  part.bits += 8;
  if (part.bits < 12) return 0;
  part.bits -= 12;
  cells[next] = part.value >> part.bits;
  part.value &= (1 << part.bits) - 1;
  return 1;
}

function unpack16(part: PartPixel, bytes: Uint8Array, cells: Uint16Array): number {
  let count = 0;
  // A byte that was left over stands at -1.
  let at = -part.bits >> 3;
  for (; at < bytes.length - 1; at += 2)
    cells[count++] = cellOf565(at < 0 ? part.value : (bytes[at] ?? 0), bytes[at + 1] ?? 0);
  part.value = bytes[at] ?? part.value;
  part.bits = 8 * (bytes.length - at);
  return count;
}

/** From RRRRrGGG and GggBBBBb. */
function cellOf565(high: number, low: number): number {
  const spare = (high & 8) | ((low >> 4) & 6) | (low & 1);
  return (spare << 12) | ((high & 0xf0) << 4) | ((high & 7) << 5) | ((low >> 3) & 16) | ((low >> 1) & 15);
}
