import type { RamView } from "@lcdkit/core/model";
import { backplanes, pointerSteps } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { firstRowOf, modeOf } from "./drive-mode.js";

/** An entry for each bit, column by column, because that is the order in which bytes fill it. */
export interface SegmentRam {
  readonly bits: Uint8Array;
  readonly stamps: Uint32Array;
}

export function createRam(): SegmentRam {
  const size = spec.geometry.ramWidth * spec.geometry.ramHeight;
  return { bits: new Uint8Array(size), stamps: new Uint32Array(size) };
}

/** Stores bytes in the drive mode's fill order (Fig 4), and gives the data pointer after them. */
export function fillRam(ram: SegmentRam, registers: Registers, data: Uint8Array, stamp: number): number {
  const { bits, stamps } = ram;
  const { ramWidth, ramHeight } = spec.geometry;
  const { driveMode } = modeOf(registers);
  const rows = backplanes[driveMode];
  const step = pointerSteps[driveMode];
  const firstRow = firstRowOf(driveMode, registers.inputBank);
  let column = registers.column ?? 0;
  for (let next = 0; next < data.length && column < ramWidth; next++, column += step) {
    const byte = data[next] ?? 0;
    let top = column * ramHeight + firstRow;
    for (let bit = 7, row = 0; bit >= 0 && top < bits.length; bit--) {
      bits[top + row] = (byte >> bit) & 1;
      stamps[top + row] = stamp;
      if (++row < rows) continue;
      row = 0;
      top += ramHeight;
    }
  }
  return column;
}

export function viewRam({ bits, stamps }: SegmentRam): RamView {
  const { ramHeight } = spec.geometry;
  return {
    level: (x, y) => bits[x * ramHeight + y] ?? 0,
    stamp: (x, y) => stamps[x * ramHeight + y] ?? 0,
  };
}
