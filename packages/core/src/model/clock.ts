import type { BusEvent } from "../bus.js";

/**
 * The simulated time. A capture reports its waits only in steps of half a millisecond, but every
 * event has its exact time, and the clock keeps the difference.
 */
export interface ClockState {
  /** The sum of the waits, in seconds. */
  time: number;
  /** How far the exact time is ahead of that sum. */
  lead: number;
  /** The present capture, and the exact time at which its own clock read 0. */
  capture: { file: string; start: number } | null;
}

export function advanceClock(clock: ClockState, event: BusEvent): void {
  const waited = event.kind === "wait" ? event.seconds : 0;
  const now = clock.time + clock.lead;
  const { file = "", time } = event.at ?? {};
  clock.time += waited;
  if (time === undefined) return;
  if (clock.capture?.file !== file) clock.capture = { file, start: now - time };
  // Repeats of a fault come late, with the place of the first, so the time never goes back.
  clock.lead = Math.max(now, clock.capture.start + time + waited) - clock.time;
}

/** Allows for the rounding in a sum of waits. */
export function hasLasted(seconds: number, milliseconds: number): boolean {
  return seconds * 1000 > milliseconds - 1e-6;
}

export function hasOutlasted(seconds: number, milliseconds: number): boolean {
  return seconds * 1000 > milliseconds + 1e-6;
}
