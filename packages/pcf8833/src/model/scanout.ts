import { type RamView, type Scanout, sequence } from "@lcdkit/core/model";
import { scrollLines, swapBlocks } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { clamp, wrap } from "./arithmetic.js";
import { codeInUse, type State } from "./settings.js";
import { driveModeOf } from "./voltage.js";

// The chip scans line addresses. LAO turns an address into a row, and the swaps a row into an output.

/** The row outputs that are driven, in the order of the scan. */
export function scannedOutputs(state: State): number[] {
  return scannedLines(state.registers).map((line) => outputOf(state, line));
}

export function scanoutOf(state: State, ram: RamView): Scanout {
  const { registers } = state;
  const rows = Array.from({ length: spec.geometry.height }, (): number | undefined => undefined);
  for (const line of scannedLines(registers)) {
    rows[outputOf(state, line)] = rowOf(
      registers,
      registers.mode === "scroll" ? scrolled(registers, line) : line,
    );
  }
  return {
    ram,
    rows,
    swapRedBlue: registers.swapRedBlue,
    level: (stored) => driveLevel(registers, stored),
    intensities: intensities(),
  };
}

/** The value of each level in the raw picture. */
export function intensities(): number[] {
  const fullyOn = spec.geometry.levels - 1;
  return sequence(0, fullyOn).map((level) => (level * 255) / fullyOn);
}

function scannedLines(registers: Readonly<Registers>): number[] {
  const first = registers.mode === "partial" ? registers.partialStart : 0;
  return sequence(first, first + driveModeOf(registers).rows - 1).map((line) => line % spec.geometry.height);
}

function rowOf({ bottomToTop }: Readonly<Registers>, line: number): number {
  return bottomToTop ? spec.geometry.height - 1 - line : line;
}

function outputOf(state: State, line: number): number {
  const row = rowOf(state.registers, line);
  const block = swapBlocks.find(({ last }) => row <= last);
  return block && codeInUse(state, block.by) ? block.first + block.last - row : row;
}

/** The line of RAM that a line of the scan shows in scroll mode (Figs 14 to 20). The edge lines repeat their neighbours. */
function scrolled(registers: Readonly<Registers>, line: number): number {
  const { topFixedRows, scrollRows, bottomFixedRows, startLine } = registers;
  const { ramHeight } = spec.geometry;
  const hidden = ramHeight - scrollLines;
  const shown = clamp(line - hidden / 2, 0, scrollLines - 1);
  if (shown < topFixedRows) return shown;
  if (shown >= scrollLines - bottomFixedRows) return shown + hidden;
  const steps = startLine - topFixedRows + (shown - topFixedRows);
  return (topFixedRows + wrap(steps, scrollRows || 1)) % ramHeight;
}

/** The priorities of Table 2. */
function driveLevel(
  { allPixelsOn, allPixelsOff, inverted, idle }: Readonly<Registers>,
  stored: number,
): number {
  const fullyOn = spec.geometry.levels - 1;
  if (allPixelsOn || allPixelsOff) return allPixelsOn ? fullyOn : 0;
  const level = inverted ? fullyOn - stored : stored;
  return idle ? Math.round(level / fullyOn) * fullyOn : level;
}
