import type { Machine } from "../board/machine.js";

/**
 * Why a run ended. `quiet`: the pins came to rest. `enough`: they never did, and the usual time was over.
 * `time`: the time that was asked for was over. `halted`: the processor stopped for good. `full`: the memory for pin changes was.
 */
export type Ending = "quiet" | "enough" | "time" | "halted" | "full";

export interface Pace {
  /** Simulated seconds to run for. By default the run ends when the display has had time to show something. */
  readonly seconds?: number;
  /** Called now and then, with an estimate of the share of the run that is done. */
  onProgress?(fraction: number): void;
  /** Awaited now and then. It may throw to end the run. */
  pause?(): Promise<void> | void;
}

export const LONGEST_SECONDS = 120;
/** How long to wait for a first sign of a display. */
export const PATIENCE_SECONDS = 10;
/** Demos rest for up to two seconds between their pictures. */
export const QUIET_SECONDS = 2.5;
/** Firmware that never rests is stopped in its first pause after this time, or else a second later. */
const ENOUGH_SECONDS = 5;
/** Time is counted in slices of a millisecond. */
const SLICES = 1000;
const PAUSE_SLICES = 20;
/** A bus changes its pins at least this often in a window. A blinking LED does not. */
const [WINDOW_SLICES, BUSY_CHANGES] = [100, 32];

/** Runs on until the rule ends the run. Activity before this call does not count. */
export async function runToEnd(machine: Machine, { seconds, onProgress, pause }: Pace): Promise<Ending> {
  const { board, recorder, spi, twi } = machine;
  const cyclesInSlice = board.clock / SLICES;
  const changes = (): number => recorder.log.length + BUSY_CHANGES * (spi.bytesSent + twi.transfers);
  let [before, beforeWindow, idleSlices] = [changes(), changes(), 0];
  let busy: { first: number; last: number } | undefined;

  for (let slice = Math.floor(machine.cycles / cyclesInSlice) + 1; ; slice++) {
    machine.runUntil(Math.min(slice / SLICES, seconds ?? LONGEST_SECONDS) * board.clock);
    const now = slice / SLICES;
    idleSlices = changes() === before ? idleSlices + 1 : 0;
    before = changes();
    if (idleSlices === 0 && before - beforeWindow >= BUSY_CHANGES)
      busy = { first: busy?.first ?? now, last: now };

    const enough = Math.max(ENOUGH_SECONDS, (busy?.first ?? 0) + QUIET_SECONDS);
    const quiet = busy ? busy.last + QUIET_SECONDS : PATIENCE_SECONDS;
    if (machine.isHalted) return "halted";
    if (recorder.log.isFull) return "full";
    if (seconds !== undefined) {
      if (now >= seconds) return "time";
    } else if (now >= quiet) return "quiet";
    else if (busy && now >= enough) {
      // The longer that no pause has come, the shorter one will do.
      if (idleSlices >= PAUSE_SLICES * (enough + 1 - now)) return "enough";
    }
    if (slice % WINDOW_SLICES !== 0) continue;
    beforeWindow = before;
    onProgress?.(Math.min(1, now / (seconds ?? enough)));
    await pause?.();
  }
}
