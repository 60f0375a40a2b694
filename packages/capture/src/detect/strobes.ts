import type { Clocking } from "./clocking.js";
import { isHigh, isPeriodic, type Probe, type Signal, timeBetween, typical } from "./probe.js";
import { shareOf } from "./search.js";

/** A level that lasts this many times as long as usual is a pause. */
const PAUSE = 3;
/** How many pulses are looked at. */
const SAMPLE = 400;
/** A time is the usual one if it is within this share of it, and if so many pulses were timed. */
const JITTER = 0.2;
const FEWEST_PULSES = 8;
/** So many different bytes are as varied as traffic gets. */
const MOST_VARIED = 16;

/** One pulse of a strobe: the probe's entries at which it begins and ends. */
export type Pulse = readonly [from: number, to: number];

/** A strobe or a clock spends the pauses at its resting level. */
export function restsHigh(probe: Probe, signal: Signal): boolean {
  const { changes } = signal;
  const lengthOf = (spell: number): number =>
    timeBetween(
      probe,
      spell > 0 ? changes[spell - 1] : 0,
      spell < changes.length ? changes[spell] : probe.levels.length - 1,
    );
  const usual = typical(changes.length + 1, lengthOf) || 1;
  let votes = 0;
  for (
    let spell = 0, sign = isHigh(probe, signal, 0) ? 1 : -1;
    spell <= changes.length;
    spell++, sign = -sign
  ) {
    const length = lengthOf(spell) / usual;
    if (length > PAUSE) votes += sign * Math.log1p(length);
  }
  return votes === 0 ? isHigh(probe, signal, 0) : votes > 0;
}

/** The usual width of a signal's high or low pulses, in ticks. */
export function pulseWidth(probe: Probe, signal: Signal, high: boolean): number {
  const { changes } = signal;
  const first = isHigh(probe, signal, 0) === high ? 1 : 0;
  const count = (changes.length - first) >> 1;
  return count > 0
    ? typical(count, (index) =>
        timeBetween(probe, changes[first + 2 * index], changes[first + 2 * index + 1]),
      )
    : Number.POSITIVE_INFINITY;
}

/** The first pulses of a strobe whose active edges end them. */
export function pulsesOf({ signal, edges }: Clocking): Pulse[] {
  const offset = signal.changes[0] === edges[0] ? -1 : 0;
  return edges.slice(0, SAMPLE).map((edge, index) => [signal.changes[2 * index + offset] ?? 0, edge]);
}

/** Chip select can pulse as often as a strobe, but each of its pulses has a whole pulse of some strobe inside. */
export function enclosingShare(probe: Probe, pulses: readonly Pulse[], others: readonly Signal[]): number {
  const { levels } = probe;
  const isTimer = (signal: Signal): boolean =>
    isPeriodic(probe, signal) && signal.changes.length > levels.length / 2;
  const mask = others.reduce((all, signal) => (isTimer(signal) ? all : all | signal.mask), 0);
  return shareOf(pulses, ([from, to]) => {
    let [once, twice, inside] = [0, 0, 0];
    for (let entry = Math.max(1, from); entry <= to; entry++) {
      const changed = ((levels[entry] ?? 0) ^ (levels[entry - 1] ?? 0)) & mask;
      twice |= once & changed;
      once |= changed;
      if (entry > from && entry < to) inside |= changed;
    }
    return (twice & inside) !== 0;
  });
}

/**
 * From 0 for writes to 1 for reads. A chip drives the bus only after the strobe has begun, and its
 * status is much the same each time.
 */
export function readLikeness({ levels }: Probe, pulses: readonly Pulse[], busMask: number): number {
  const busAt = (entry: number): number => (levels[entry] ?? 0) & busMask;
  const late = shareOf(pulses, ([from, to]) => busAt(from) !== busAt(to - 1));
  const variety =
    new Set(pulses.map(([, to]) => busAt(to - 1))).size / Math.min(MOST_VARIED, pulses.length || 1);
  return (late + 1 - Math.min(1, variety)) / 2;
}

/** The share of the pulses for which the bus took its new value the usual time before their end. Reads between them do not disturb this. */
export function punctualShare(probe: Probe, pulses: readonly Pulse[], busMask: number): number {
  const { levels } = probe;
  const leads = pulses.flatMap(([, to], index) => {
    for (let entry = to; entry > (pulses[index - 1]?.[1] ?? to); entry--) {
      if (((levels[entry] ?? 0) ^ (levels[entry - 1] ?? 0)) & busMask) return timeBetween(probe, entry, to);
    }
    return [];
  });
  const usual = typical(leads.length, (index) => leads[index] ?? 0);
  return leads.length < FEWEST_PULSES
    ? 0
    : shareOf(leads, (lead) => Math.abs(lead - usual) <= JITTER * usual);
}
