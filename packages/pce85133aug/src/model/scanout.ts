import { type Scanout, sequence } from "@lcdkit/core/model";
import { backplanes } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { firstRowOf, modeOf } from "./drive-mode.js";
import { type SegmentRam, viewRam } from "./ram.js";

/** The backplanes in use show the rows of the output bank (6.3.4). */
export function scanoutOf(registers: Registers, ram: SegmentRam): Scanout {
  const { driveMode } = modeOf(registers);
  const firstRow = firstRowOf(driveMode, registers.outputBank);
  return {
    ram: viewRam(ram),
    rows: sequence(0, spec.geometry.height - 1).map((backplane) =>
      backplane < backplanes[driveMode] ? firstRow + backplane : undefined,
    ),
    level: (stored) => stored,
    intensities: [0, 255],
  };
}
