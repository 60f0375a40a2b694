import type { Recording } from "../pins/recording.js";

/** One channel in the probed part of a capture. */
export interface Signal {
  readonly channel: number;
  readonly mask: number;
  /** The entries of the probe at which it changes. */
  readonly changes: readonly number[];
}

/** The first changes of a capture, held in memory for finding the bus. Entry 0 has the opening levels. */
export interface Probe {
  readonly levels: Int32Array;
  /** Ticks, without the stretches that were left out. */
  readonly times: Float64Array;
  /** The ticks that were left out before each entry. */
  readonly skipped: Float64Array;
  readonly signals: readonly Signal[];
  /** Seconds in one tick. */
  readonly tick: number;
  /** The fewest ticks between two entries. */
  readonly grain: number;
  /** Whether it covers the whole capture. */
  readonly complete: boolean;
  /** The true tick of its last change. */
  readonly until: number;
}

/** Whole clock cycles for words of 8 and of 9 bits, so that leaving them out moves no word boundary. */
const CYCLE = 2 * 72;
const LONGEST_SOLO = 4 * CYCLE;

/** Long stretches in which one channel alone toggles, such as a cleared screen or a backlight's PWM, are shortened. */
export async function takeProbe(
  recording: Recording,
  channels: readonly number[],
  size: number,
): Promise<Probe> {
  const { masks, blocks } = recording.tap(channels);
  const levels = new Int32Array(size);
  const times = new Float64Array(size);
  const skippedBefore = new Float64Array(size);
  let [count, solo, soloMask, skipped, until] = [0, 0, 0, 0, 0];
  let budget = Math.max(2 ** 21, 16 * size);
  let complete = true;
  for await (const block of blocks) {
    for (let index = 0; index < block.count && count < size; index++) {
      const now = block.levels[index] ?? 0;
      const changed = count > 0 ? now ^ (levels[count - 1] ?? 0) : 0;
      until = block.times[index] ?? 0;
      levels[count] = now;
      skippedBefore[count] = skipped;
      times[count++] = until - skipped;
      solo = changed === soloMask ? solo + 1 : 0;
      soloMask = changed;
      if (solo < LONGEST_SOLO) continue;
      count -= CYCLE;
      solo -= CYCLE;
      skipped = until - (times[count - 1] ?? 0);
    }
    budget -= block.count;
    complete = count < size && budget > 0;
    if (!complete) break;
  }
  const kept = levels.subarray(0, count);
  const changes = changesByBit(kept);
  const signals = channels.map((channel, index) => {
    const mask = masks[index] ?? 0;
    return { channel, mask, changes: changes[31 - Math.clz32(mask)] ?? [] };
  });
  let grain = Number.POSITIVE_INFINITY;
  for (let entry = 1; entry < count; entry++)
    grain = Math.min(grain, (times[entry] ?? 0) - (times[entry - 1] ?? 0) || grain);
  return {
    grain,
    levels: kept,
    times: times.subarray(0, count),
    skipped: skippedBefore,
    signals,
    tick: recording.tick,
    complete,
    until,
  };
}

function changesByBit(levels: Int32Array): number[][] {
  const changes = Array.from({ length: 32 }, (): number[] => []);
  for (let index = 1; index < levels.length; index++) {
    for (
      let changed = (levels[index] ?? 0) ^ (levels[index - 1] ?? 0);
      changed !== 0;
      changed &= changed - 1
    ) {
      changes[31 - Math.clz32(changed & -changed)]?.push(index);
    }
  }
  return changes;
}

export function isHigh(probe: Probe, signal: Signal, entry: number): boolean {
  return ((probe.levels[entry] ?? 0) & signal.mask) !== 0;
}

export function timeBetween(probe: Probe, from: number | undefined, to: number | undefined): number {
  return (probe.times[to ?? 0] ?? 0) - (probe.times[from ?? 0] ?? 0);
}

/** An entry's time in seconds, on the capture's own clock. */
export function trueTime({ times, skipped, tick }: Probe, entry: number): number {
  return ((times[entry] ?? 0) + (skipped[entry] ?? 0)) * tick;
}

/** Two probes on one wire. */
export function areTwins(a: Signal, b: Signal): boolean {
  return (
    a.changes.length === b.changes.length && a.changes.every((entry, index) => entry === b.changes[index])
  );
}

/** A square wave's cycles are within `jitter` of the usual one, but for the share `odd` of them. */
const SQUARE = { jitter: 1 / 8, odd: 1 / 50 };

/** A square wave, such as a timer's or a counter's output. */
export function isPeriodic(probe: Probe, { changes }: Signal): boolean {
  const cycleAt = (index: number): number => timeBetween(probe, changes[index], changes[index + 2]);
  const usual = typical(changes.length - 2, cycleAt);
  const odd = changes.slice(2).filter((_, index) => Math.abs(cycleAt(index) - usual) > SQUARE.jitter * usual);
  return changes.length > 4 && odd.length <= SQUARE.odd * changes.length;
}

export function busiest(signals: readonly Signal[], count: number): Signal[] {
  return signals.toSorted((a, b) => b.changes.length - a.changes.length).slice(0, count);
}

/** The median of up to a few hundred values, taken evenly from `count`. */
export function typical(count: number, valueAt: (index: number) => number): number {
  const length = Math.max(0, Math.min(count, 499));
  const values = Float64Array.from({ length }, (_, index) => valueAt(Math.floor((index * count) / length)));
  return values.sort()[length >> 1] ?? 0;
}
