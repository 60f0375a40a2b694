import { type BankedRam, bankScanout, type Scanout, sequence } from "@lcdkit/core/model";
import { iconLine, rowBlock } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

/** A row output that is driven, and the RAM line that it shows. */
export interface DrivenRow {
  readonly output: number;
  readonly line: number;
}

/** BRS reverses each side's block of row pads in place. */
function swapped(row: number): number {
  return row + rowBlock - 1 - 2 * (row % rowBlock);
}

/** The driven rows in scan order, with the icon row last. */
export function drivenRows(
  registers: Registers,
  readings: Readonly<Record<string, string>> = {},
): DrivenRow[] {
  const { iconRow, activeRows, startRow, startLine, mirrorY, bottomRowSwap } = registers;
  const available = iconRow ? iconLine : spec.geometry.height;
  const count = Math.min(activeRows, available);
  const span = readings["mirror-y-span"] === "window" ? count : available;
  const rows = sequence(0, count - 1).map((index) => {
    const row = (startRow + index) % span;
    return { output: mirrorY ? span - 1 - row : row, line: (startLine + index) % count };
  });
  if (iconRow) rows.push({ output: iconLine, line: iconLine });
  return bottomRowSwap ? rows.map(({ output, line }) => ({ output: swapped(output), line })) : rows;
}

export function scanoutOf(ram: BankedRam, registers: Registers, driven: readonly DrivenRow[]): Scanout {
  const rows = new Array<number | undefined>(spec.geometry.height).fill(undefined);
  for (const { output, line } of driven) rows[output] = line;
  return bankScanout(ram, rows, registers);
}
