import type { Message, Rectangle } from "@lcdkit/core";
import { type Cells, cellsIn } from "@lcdkit/core/driver";
import { initialiseRam, setColumn, writeRam } from "../generated/commands.js";
import { backplanes, pointerSteps } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import type { DriveMode } from "../model/drive-mode.js";

// A cell is one byte on the bus, and a row of cells is one pass over the RAM. In 1:3 drive a byte skips
// BP2 of its third segment output, so a second pass, one output further on, rewrites it (6.3.2).

/** The byte that puts these levels into the RAM, from a segment output on. */
function byteAt(levels: Uint8Array, rows: number, column: number): number {
  const { width } = spec.geometry;
  let byte = 0;
  for (let bit = 0; bit < 8; bit++) {
    const x = column + Math.floor(bit / rows);
    byte = byte * 2 + (x < width ? (levels[(bit % rows) * width + x] ?? 0) : 0);
  }
  return byte;
}

/** The bit of a second-pass byte that the first pass cannot reach: BP2 of its second output. */
const SKIPPED_BIT = 0b0000_0100;

export function packLevels(levels: Uint8Array, driveMode: DriveMode): Cells {
  const [rows, step] = [backplanes[driveMode], pointerSteps[driveMode]];
  const width = Math.ceil(spec.geometry.width / step);
  const height = rows * step > 8 ? 2 : 1;
  const values = Uint16Array.from({ length: width * height }, (_, cell) =>
    // A second-pass cell keeps only the skipped bit, so that it counts as changed only when that does.
    cell < width
      ? byteAt(levels, rows, cell * step)
      : byteAt(levels, rows, (cell - width) * step + 1) & SKIPPED_BIT,
  );
  return { width, height, values };
}

/** A second-pass byte: the skipped bit, between the bits that the first pass has on either side of it. */
function rewriteAt({ values, width }: Cells, x: number): number {
  const next = x + 1 < width ? (values[x + 1] ?? 0) : 0;
  return (((values[x] ?? 0) << 3) & 0xff) | (values[width + x] ?? 0) | (next >> 6);
}

export function writeCells(
  cells: Cells,
  { x, y, width, height }: Rectangle,
  driveMode: DriveMode,
): Message[] {
  const messages: Message[] = [];
  for (let pass = y; pass < y + height; pass++) {
    const data = Uint8Array.from(cellsIn(cells, { x, y: pass, width, height: 1 }), (value, offset) =>
      pass === 0 ? value : rewriteAt(cells, x + offset),
    );
    messages.push(
      initialiseRam(),
      setColumn({ column: x * pointerSteps[driveMode] + pass }),
      writeRam({ data }),
    );
  }
  return messages;
}
