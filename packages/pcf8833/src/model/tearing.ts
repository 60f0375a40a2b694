import { superFrame, tearingPulse } from "../generated/constants.js";
import type { State } from "./settings.js";
import { frameRateOf, hasClock } from "./voltage.js";

/** The TE output at one moment. */
export interface TearingEffect {
  readonly level: 0 | 1;
  /** Seconds from one pulse to the next; `undefined` while there are none. */
  readonly period: number | undefined;
}

/** The frames that were scanned from waking up to some time, in seconds. */
export interface Scan {
  frames: number;
  time: number;
}

/** Catches up with the time. It must come before any change of the frame rate. */
export function advanceScan(scan: Scan, state: State, time: number): void {
  scan.frames = framesAt(scan, state, time);
  scan.time = time;
}

export function tearingEffectAt(scan: Scan, state: State, time: number): TearingEffect {
  if (!state.registers.tearingEffectOn || !hasClock(state)) return { level: 0, period: undefined };
  const frameRate = frameRateOf(state);
  // A wait of exactly one period must not fall short by a rounding error.
  const frames = framesAt(scan, state, time) + 1e-6;
  const high = frames >= superFrame && (frames % superFrame) / frameRate < tearingPulse;
  return { level: high ? 1 : 0, period: superFrame / frameRate };
}

function framesAt(scan: Scan, state: State, time: number): number {
  return hasClock(state) ? scan.frames + (time - scan.time) * frameRateOf(state) : 0;
}
