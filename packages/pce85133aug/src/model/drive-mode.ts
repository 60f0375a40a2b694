import type { SetModeFields } from "../generated/commands.js";
import { backplaneSignals, backplanes, secondBankRows } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export type DriveMode = SetModeFields["driveMode"];
export type Bias = SetModeFields["bias"];

/** The mode in force. Bits that are still undefined count as 0. */
export function modeOf({ driveMode, bias }: Registers): { driveMode: DriveMode; bias: Bias } {
  return { driveMode: driveMode ?? "1:4", bias: bias ?? "1/3" };
}

/** The mode that drives this many backplanes, if there is one. */
export function modeWithBackplanes(count: number): DriveMode | undefined {
  return (Object.keys(backplanes) as DriveMode[]).find((mode) => backplanes[mode] === count);
}

/** Whether a mode gives each backplane of a panel a signal of its own, and drives none beyond the last of them. */
export function suits(driveMode: DriveMode, wired: readonly number[]): boolean {
  const signals = new Set(wired.map((backplane) => backplaneSignals[driveMode][backplane]));
  return signals.size === wired.length && backplanes[driveMode] <= Math.max(...wired) + 1;
}

export function hasBanks(driveMode: DriveMode): boolean {
  return secondBankRows[driveMode] > 0;
}

/** The RAM row that a bank keeps for BP0. */
export function firstRowOf(driveMode: DriveMode, bank: number | null): number {
  return bank ? secondBankRows[driveMode] : 0;
}
