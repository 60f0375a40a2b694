import type { Clocking } from "./clocking.js";
import { isHigh, type Signal } from "./probe.js";
import { candidatesFor, rank, type Search } from "./search.js";

/** A stretch in which a signal keeps its level. */
interface Spell {
  readonly high: boolean;
  /** The clock edges in it, and the number of the first. */
  readonly clocks: number;
  readonly first: number;
}

/** With `late`, a signal that rises together with the clock edge still counts as low for it. */
function spellsOf(clocking: Clocking, signal: Signal, late: boolean = false): Spell[] {
  const { probe } = clocking;
  const starts = [0, ...signal.changes];
  const firsts = starts.map((entry) =>
    clocking.edgesBefore(late && entry && isHigh(probe, signal, entry) ? entry + 1 : entry),
  );
  return starts.map((entry, index) => {
    const first = firsts[index] ?? 0;
    return {
      high: isHigh(probe, signal, entry),
      first,
      clocks: (firsts[index + 1] ?? clocking.edges.length) - first,
    };
  });
}

function clocksIn(spells: readonly Spell[]): number {
  return spells.reduce((sum, { clocks }) => sum + clocks, 0);
}

function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean, ifNone: number): number {
  return items.length > 0 ? items.filter(test).length / items.length : ifNone;
}

export interface Selection {
  readonly signal?: Signal;
  /** Another chip select on the same bus that could as well be the display's. */
  readonly rival?: Signal;
}

/** Chip select is low for the clocks, high for none of them, and frames whole words. */
export function findSelect(
  search: Search,
  clocking: Clocking,
  taken: readonly Signal[],
  parallel: boolean,
): Selection {
  const given = search.given("cs");
  if (given !== undefined) return { signal: given ?? undefined };
  const { edges, probe } = clocking;
  const slower = candidatesFor(search, "cs", taken).filter(
    ({ changes }) => changes.length <= 2.5 * edges.length + 64,
  );
  const all = slower.map((signal) => {
    const spells = spellsOf(clocking, signal, parallel);
    const lows = spells.filter(({ high }) => !high);
    const frames = spells.slice(1, -1).filter(({ high, clocks }) => !high && clocks > 0);
    return {
      signal,
      named: search.isNamed(signal, "cs"),
      clocks: clocksIn(lows),
      coverage: clocksIn(lows) / edges.length,
      whole: shareOf(frames, ({ clocks }) => parallel || clocks % 8 === 0 || clocks % 9 === 0, 0.8),
      idle: shareOf(
        spells.filter(({ high }) => high),
        ({ clocks }) => clocks === 0,
        0,
      ),
      near: shareOf(signal.changes.slice(0, 200), (entry) => clocking.isNear(entry), 0),
      frames: frames.length,
      // D/C is low for whole bytes; only chip select is low for whole 9-bit words.
      nines: frames.every(({ clocks }) => clocks % 9 === 0) && frames.some(({ clocks }) => clocks % 8 > 0),
    };
  });
  type Candidate = (typeof all)[number];
  /** Two chip selects of one bus are never low together, and at times both are high. */
  const takeTurns = (a: Candidate, b: Candidate): boolean => {
    const both = a.signal.mask | b.signal.mask;
    const shared = shareOf(edges, (edge) => ((probe.levels[edge] ?? 0) & both) === 0, 0);
    return (
      a !== b &&
      a.clocks >= 8 &&
      b.clocks >= 8 &&
      shared < 0.01 * Math.min(a.coverage, b.coverage) &&
      a.coverage + b.coverage > 0.95
    );
  };
  const framing = all.filter(({ coverage, idle, whole, near, frames, nines }) => {
    const deliberate = near > 0.3 || (frames > 2 && whole > 0.9);
    return (
      coverage >= 0.5 &&
      (idle >= 0.6 || nines) &&
      deliberate &&
      (whole >= 0.5 || (coverage > 0.95 && frames > 2))
    );
  });
  const [best] = rank(framing, ({ coverage, whole, idle, frames, named }) => {
    return 2 * coverage + whole + idle + Math.min(frames, 20) / 100 + (named ? 0.3 : 0);
  });
  const named = all.filter(({ named, clocks }) => named && clocks >= (parallel ? 1 : 8));
  const [first, second] = rank(
    named,
    ({ signal, coverage }) => coverage + (search.isNamed(signal, "display") ? 2 : 1),
  );
  if (first) {
    const outdone =
      best &&
      best.item.coverage > 0.9 &&
      !takeTurns(first.item, best.item) &&
      (first.item.coverage < 0.9 || first.item.frames === 0);
    const open = second && first.score < 2 + Number.EPSILON && takeTurns(first.item, second.item);
    if (!outdone) return { signal: first.item.signal, rival: open ? second.item.signal : undefined };
  }
  const leader =
    best?.item ??
    all.find((a) => a.whole > 0.9 && a.frames > 1 && a.coverage >= 0.5 && all.some((b) => takeTurns(a, b)));
  return {
    signal: leader?.signal,
    rival: leader && all.find((other) => other.whole > 0.9 && takeTurns(leader, other))?.signal,
  };
}

/**
 * Reset is high for the traffic. Without a name to go by, it must rise before the traffic, and any
 * later pulse must be followed by the same start-up again.
 */
export function findReset(
  search: Search,
  clocking: Clocking,
  data: Signal,
  taken: readonly (Signal | undefined)[],
): Signal | undefined {
  const given = search.given("reset");
  if (given !== undefined) return given ?? undefined;
  const { edges, probe } = clocking;
  // Someone who lists the channels and leaves reset out does not want it guessed.
  const spelledOut = !search.free.includes(clocking.signal);
  const opening = ({ first }: Spell): string =>
    edges
      .slice(first, first + 32)
      .map((edge) => Number(isHigh(probe, data, edge)))
      .join("");
  const [best] = rank(candidatesFor(search, "reset", taken), (signal) => {
    if (signal.changes.length > 400) return 0;
    const spells = spellsOf(clocking, signal);
    const highs = spells.filter(({ high }) => high);

    const working = highs.filter(({ clocks }) => clocks >= Math.min(32, edges.length / 2));
    const [start] = working;
    if (search.isNamed(signal, "reset")) {
      const busyLows = spells.filter(
        ({ high, clocks, first }) => !high && clocks > 0 && first > (start?.first ?? 0),
      );
      return clocksIn(highs) >= edges.length / 2 && busyLows.length < 3 ? 3 : 0;
    }
    if (spelledOut || !start || start === spells[0] || start.first > Math.min(edges.length / 10, 400))
      return 0;
    if (clocksIn(working) < 0.98 * (edges.length - start.first)) return 0;
    if (working.some((spell) => opening(spell) !== opening(start))) return 0;
    return spells[0]?.high ? 2 : 1;
  });
  return best?.item;
}
