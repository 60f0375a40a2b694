import type { VoltageRequest } from "../chip-definition.js";
import { multiplex } from "../drive/multiplex.js";
import type { Scheme } from "../drive/scheme.js";
import { levelRms } from "../drive/waveform.js";
import { formatVolts } from "../format.js";
import { InputError } from "../input-error.js";

// The steps that every chip's `planVoltage` shares.

/** The RMS voltages that a scheme gives a pixel that is off, and one that is fully on. */
export function offAndOnRms(scheme: Scheme): { off: number; on: number } {
  const drive = multiplex(scheme, { on: true, vlcd: 0, frameRate: 1, rows: 0, columns: 0, pixels: [] });
  return { off: levelRms(drive, 0), on: levelRms(drive, drive.greyLevels - 1) };
}

/** The request's VLCD, or else the one that holds off pixels at its threshold. The scheme must scale with VLCD. */
export function targetOf(request: VoltageRequest, schemeAt: (vlcd: number) => Scheme): number {
  if (request.vlcd !== undefined) return request.vlcd;
  if (request.threshold === undefined)
    throw new InputError("Give the LCD voltage or the liquid crystal's threshold.");
  return request.threshold / offAndOnRms(schemeAt(1)).off;
}

/** The setting whose voltage is nearest to the target; of equals, the first. */
export function nearestSetting<Setting>(
  settings: readonly Setting[],
  voltsOf: (setting: Setting) => number,
  target: number,
): Setting {
  const errorOf = (setting: Setting): number => Math.abs(voltsOf(setting) - target);
  return settings.reduce((best, setting) => (errorOf(setting) < errorOf(best) - 1e-9 ? setting : best));
}

/** Refuses a target that is more than half a step outside the voltages that the registers can give. */
export function requireReachable(
  title: string,
  target: number,
  voltages: readonly number[],
  step: number,
): void {
  const [lowest, highest] = [Math.min(...voltages), Math.max(...voltages)];
  if (target >= lowest - step / 2 && target <= highest + step / 2) return;
  throw new InputError(
    `The ${title} cannot give ${formatVolts(target)}. With these settings it reaches ${formatVolts(lowest)} to ${formatVolts(highest)}.`,
  );
}

/** The whole numbers from `first` to `last`. */
export function sequence(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}
