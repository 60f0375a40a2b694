import { type RamView, type Scanout, sequence } from "@lcdkit/core/model";
import { greyDuties, rowsInHalf } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

// A line is a place in the scan, from 0 to 159. It shows a RAM row, and the row driver gives it an output.

/** The lines that are driven, in scan order (8.1.7). */
export function drivenLines({ partial, area1Start, area1End, area2Start, area2End }: Registers): number[] {
  return sequence(0, spec.geometry.height - 1).filter(
    (line) =>
      !partial || (line >= area1Start && line <= area1End) || (line >= area2Start && line <= area2End),
  );
}

/** The row output that the row driver selects for a line (Table 7). */
export function outputOf({ firstRows, topRowSwap, bottomRowSwap }: Registers, line: number): number {
  const isTop = line < rowsInHalf === (firstRows === "R0-R79");
  const place = line % rowsInHalf;
  const swapped = isTop ? topRowSwap : bottomRowSwap;
  return (isTop ? 0 : rowsInHalf) + (swapped ? rowsInHalf - 1 - place : place);
}

/** The number of RAM rows that pass through a scroll area: its own, and in one case the hidden ones (8.1.8). */
export function scrollLength(start: number, end: number): number {
  const { height, ramHeight } = spec.geometry;
  return (start > 0 && start < end && end === height - 1 ? ramHeight : end + 1) - start;
}

function ramRowOf(registers: Registers, line: number): number {
  const { doubleLine, half, scrolling, partial, scrollStart, scrollEnd, scrollEntry } = registers;
  const row = doubleLine ? (half === "second" ? rowsInHalf : 0) + (line >> 1) : line;
  if (!scrolling || partial || row < scrollStart || row > scrollEnd) return row;
  return scrollStart + modulo(scrollEntry + row - 2 * scrollStart, scrollLength(scrollStart, scrollEnd));
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Each level's share of the frames, from 0 to 255. */
export function intensitiesOf(greyScale: Registers["greyScale"]): number[] {
  const duties = greyDuties[greyScale];
  return duties.map((duty) => Math.round((255 * duty) / Math.max(...duties)));
}

export function scanoutOf(registers: Registers, ram: RamView): Scanout {
  const { displayOn, inverted } = registers;
  const rows = Array.from({ length: spec.geometry.height }, (): number | undefined => undefined);
  for (const line of drivenLines(registers)) rows[outputOf(registers, line)] = ramRowOf(registers, line);
  return {
    ram,
    rows,
    swapRedBlue: registers.colourOrder === "bgr",
    // Table 13 comes to this: DON lets the RAM through, and DIM inverts what is left.
    level: (stored) => (displayOn ? stored : 0) ^ (inverted ? spec.geometry.levels - 1 : 0),
    intensities: intensitiesOf(registers.greyScale),
  };
}
