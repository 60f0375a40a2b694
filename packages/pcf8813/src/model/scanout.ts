import { type BankedRam, type Scanout, sequence } from "@lcdkit/core/model";
import { iconRow, maskableRows, rowsInGroup, swappedRows } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { viewRam } from "./ram.js";

export type RowSettings = Readonly<Pick<Registers, "rowMode" | "rowMask">>;

/** The rows that are driven, in scan order and before any swap. Their number is the multiplex rate. */
export function drivenRows({ rowMode, rowMask }: RowSettings): number[] {
  if (rowMode === "normal") return sequence(0, iconRow);
  const isInMask = (row: number): boolean => ((rowMask >> Math.floor(row / rowsInGroup)) & 1) === 1;
  return [...sequence(0, maskableRows - 1).filter(isInMask), iconRow];
}

/** The output on which a row's signal leaves the chip. */
export function outputOf(row: number, bottomRowSwap: boolean): number {
  const block = bottomRowSwap && swappedRows.find(([first, last]) => row >= first && row <= last);
  return block ? block[0] + block[1] - row : row;
}

/** The RAM line that a row shows. The icons take no part in mirroring and scrolling. */
function lineOf(row: number, { mirrorY, startLine, startRow }: Readonly<Registers>): number {
  if (row === iconRow) return iconRow;
  const line = (mirrorY ? iconRow - 1 - row : row) - startRow + startLine;
  return ((line % iconRow) + iconRow) % iconRow;
}

const driveLevels: Record<Registers["displayMode"], (bit: number) => number> = {
  blank: () => 0,
  "all-on": () => 1,
  normal: (bit) => bit,
  inverse: (bit) => 1 - bit,
};

export function scanoutOf(registers: Readonly<Registers>, ram: BankedRam): Scanout {
  const rows = new Array<number | undefined>(iconRow + 1).fill(undefined);
  for (const row of drivenRows(registers))
    rows[outputOf(row, registers.bottomRowSwap)] = lineOf(row, registers);
  return { ram: viewRam(ram), rows, level: driveLevels[registers.displayMode], intensities: [0, 255] };
}
