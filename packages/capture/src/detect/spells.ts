import type { Clocking } from "./clocking.js";
import { isHigh, type Signal } from "./probe.js";

/** A stretch in which a signal keeps its level. */
export interface Spell {
  readonly high: boolean;
  /** The clock edges in it, and the number of the first. */
  readonly clocks: number;
  readonly first: number;
}

/** With `late`, a signal that rises together with the clock edge still counts as low for it. */
export function spellsOf(clocking: Clocking, signal: Signal, late: boolean = false): Spell[] {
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

export function clocksIn(spells: readonly Spell[]): number {
  return spells.reduce((sum, { clocks }) => sum + clocks, 0);
}
