import { type PartPixel, unpackPixels } from "@lcdkit/core/model";
import { colourTableSizes } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

// A RAM cell keeps a pixel's bits as they came, with the number of its format above them. Widening them to six
// bits a colour can wait for the read-out, unless the host has its own colour table, which may change again.

interface Format {
  readonly bits: 12 | 16 | 24;
  /** For red, green and blue: the lowest bit, and the number of bits. */
  readonly fields: readonly (readonly [shift: number, width: number])[];
}

const formatNames: readonly Registers["pixelFormat"][] = ["18-bit", "16-bit", "12-bit"];
const wide: Format = {
  bits: 24,
  fields: [
    [18, 6],
    [10, 6],
    [2, 6],
  ],
};
const formats: readonly Format[] = [
  wide,
  {
    bits: 16,
    fields: [
      [11, 5],
      [5, 6],
      [0, 5],
    ],
  },
  {
    bits: 12,
    fields: [
      [8, 4],
      [4, 4],
      [0, 4],
    ],
  },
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
  // Taking a list apart is slow until the JIT has warmed up, and a command draws only one picture.
  const field = formats[cell >> 24]?.fields[channel];
  return field ? widened((cell >> field[0]) & ((1 << field[1]) - 1), field[1]) : 0;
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

function lookUp(table: Uint8Array, { fields }: Format, pixel: number): number {
  let cell = 0;
  let start = 0;
  fields.forEach(([shift, width], channel) => {
    cell = (cell << 8) | (((table[start + ((pixel >> shift) & (2 ** width - 1))] ?? 0) << 2) & 0xff);
    start += colourTableSizes[channel] ?? 0;
  });
  return cell;
}
