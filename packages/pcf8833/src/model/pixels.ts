import { type PartPixel, reverseBits, unpackPixels } from "@lcdkit/core/model";
import { ditherMatrix } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

// A RAM cell is RGB 4:4:4 in its low 12 bits. Above them it keeps the bits that a 16-bit pixel has
// to spare, as rggb. The dither depends only on those and on the position, so it can wait for the read-out.

/** Turns RAM data into cells, and gives how many. `cells` needs room for one a byte. */
export function unpackCells(
  registers: Readonly<Registers>,
  part: PartPixel,
  data: Uint8Array,
  cells: Uint16Array,
): number {
  const bytes = registers.lsbFirst ? data.map(reverseBits) : data;
  if (registers.pixelFormat === "8-bit") return unpack8(registers, bytes, cells);
  if (registers.pixelFormat !== "16-bit") return unpackPixels(12, part, bytes, cells);
  const count = unpackPixels(16, part, bytes, cells);
  for (let at = 0; at < count; at++) cells[at] = cellOf565(cells[at] ?? 0);
  return count;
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

/** From RRRRrGGGGggBBBBb. */
function cellOf565(pixel: number): number {
  const spare = ((pixel >> 8) & 8) | ((pixel >> 4) & 6) | (pixel & 1);
  return (spare << 12) | ((pixel >> 4) & 0xf00) | ((pixel >> 3) & 0xf0) | ((pixel >> 1) & 15);
}
