import { type PartPixel, unpackPixels } from "@lcdkit/core/model";
import { colourTableSizes } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

// A RAM cell keeps a pixel's bits as they came, with the number of its format above them. Widening them to six
// bits a colour can wait for the read-out, unless the host has its own colour table, which may change again.

interface Format {
  readonly bits: 12 | 16 | 24;
  /** The lowest bit of red, green and blue, and how many bits each has. */
  readonly shifts: readonly number[];
  readonly widths: readonly number[];
}

const formatNames: readonly Registers["pixelFormat"][] = ["18-bit", "16-bit", "12-bit"];
const wide: Format = { bits: 24, shifts: [18, 10, 2], widths: [6, 6, 6] };
const formats: readonly Format[] = [
  wide,
  { bits: 16, shifts: [11, 5, 0], widths: [5, 6, 5] },
  { bits: 12, shifts: [8, 4, 0], widths: [4, 4, 4] },
];

/** Turns RAM data into cells, and gives how many. `table` is left out while the chip has its default one. */
export function unpackCells(
  name: Registers["pixelFormat"],
  table: Uint8Array | undefined,
  part: PartPixel,
  data: Uint8Array,
  cells: Uint32Array,
): number {
  const number = formatNames.indexOf(name);
  const format = formats[number] ?? wide;
  const count = unpackPixels(format.bits, part, data, cells, number << 24);
  if (table && format !== wide)
    for (let at = 0; at < count; at++) cells[at] = lookUp(table, format, cells[at] ?? 0);
  return count;
}

/** The 6-bit level of one colour of a cell. */
export function levelOf(cell: number, channel: number): number {
  const format = formats[cell >> 24] ?? wide;
  return widened(codeOf(format, cell, channel), format.widths[channel] ?? 6);
}

function codeOf({ shifts, widths }: Format, pixel: number, channel: number): number {
  return (pixel >> (shifts[channel] ?? 0)) & ((1 << (widths[channel] ?? 6)) - 1);
}

/** The colour table after a reset pulse, as 16-bit pixels use it (9.17.1). */
export function defaultColourTable(): number[] {
  return colourTableSizes.flatMap((size) =>
    Array.from({ length: size }, (_, code) => widened(code, Math.log2(size))),
  );
}

/** The default tables repeat the top bits below the others. */
function widened(code: number, width: number): number {
  return (code << (6 - width)) | (code >> (2 * width - 6));
}

function lookUp(table: Uint8Array, format: Format, pixel: number): number {
  let cell = 0;
  let start = 0;
  colourTableSizes.forEach((size, channel) => {
    cell = (cell << 8) | (((table[start + codeOf(format, pixel, channel)] ?? 0) << 2) & 0xff);
    start += size;
  });
  return cell;
}
