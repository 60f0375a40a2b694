import type { Clocking } from "./clocking.js";
import { isHigh, type Signal } from "./probe.js";
import { candidatesFor, rank, type Search } from "./search.js";
import { clocksIn, type Spell, spellsOf } from "./spells.js";

const MOST_CHANGES = 400;
/** A line that is low for parts of the traffic this often is something else, whatever its name. */
const BUSY_LOWS = 3;
/** The clocks that are compared to see whether the same start-up follows each pulse. */
const OPENING = 32;
/** Clocks before the first pulse ends are noise at power-up: at most this many, and this share of all. */
const NOISE = { clocks: 400, share: 0.1 };
/** The share of the later clocks for which reset must be high. */
const RUNNING = 0.98;

/**
 * A channel that is named as reset is taken even if it stays low, since that is a common fault. Without
 * a name, reset must rise before the traffic, and any later pulse must be followed by the same start-up.
 */
export function findReset(
  search: Search,
  clocking: Clocking,
  data: Signal,
  taken: readonly (Signal | undefined)[],
): Signal | undefined {
  const given = search.given("reset");
  if (given !== undefined) return given ?? undefined;
  const exchanged = exchangedWithDataCommand(search, clocking, taken);
  if (exchanged) return exchanged;
  const { edges, probe, signal: clock } = clocking;
  const isDisplaced = search.named("reset").some((signal) => taken.includes(signal));
  // Someone who names or lists the channels, and leaves reset out, has not probed it.
  const isSpelledOut =
    !search.free.includes(clock) ||
    (["clk", "wr", "e"] as const).some((role) => search.isLabelled(clock, role));
  const opening = ({ first }: Spell): string =>
    edges
      .slice(first, first + OPENING)
      .map((edge) => Number(isHigh(probe, data, edge)))
      .join("");
  const [best] = rank(candidatesFor(search, "reset", taken), (signal) => {
    if (signal.changes.length > MOST_CHANGES) return 0;
    const spells = spellsOf(clocking, signal);
    const highs = spells.filter(({ high }) => high);
    const working = highs.filter(({ clocks }) => clocks >= Math.min(OPENING, edges.length / 2));
    const [start] = working;
    if (search.isNamed(signal, "reset")) {
      const running = clocksIn(highs) / edges.length;
      const busyLows = spells.filter(
        ({ high, clocks, first }) => !high && clocks > 0 && first > (start?.first ?? 0),
      );
      if (busyLows.length >= BUSY_LOWS || (running < RUNNING && search.isNamed(signal, "foreign"))) return 0;
      return 3 + running + Number(search.isNamed(signal, "display"));
    }
    if (search.contradicts(signal, "reset") ? !isDisplaced : isSpelledOut) return 0;
    if (!start || start === spells[0] || start.first > Math.min(NOISE.share * edges.length, NOISE.clocks))
      return 0;
    if (clocksIn(working) < RUNNING * (edges.length - start.first)) return 0;
    if (working.some((spell) => opening(spell) !== opening(start))) return 0;
    return spells[0]?.high ? 2 : 1;
  });
  return best?.item;
}

/** The channel named D/C, if it only rises before the traffic, while the one named reset is low for whole commands. */
function exchangedWithDataCommand(
  search: Search,
  clocking: Clocking,
  taken: readonly (Signal | undefined)[],
): Signal | undefined {
  const [dc, reset] = (["dc", "reset"] as const).map((role) =>
    search.named(role).find((signal) => !taken.includes(signal)),
  );
  if (!dc || !reset || dc.changes.length === 0) return undefined;
  const clockedSpells = (signal: Signal): Spell[] =>
    spellsOf(clocking, signal).filter(({ clocks }) => clocks > 0);
  const [start, ...later] = clockedSpells(reset);
  const marksBytes =
    start?.high === false &&
    later.length > 0 &&
    [start, ...later.slice(0, -1)].every(({ clocks }) => clocks % 8 === 0);
  return marksBytes && clockedSpells(dc).every(({ high }) => high) ? dc : undefined;
}

/** Whether a reset line is low for most of the clocks. */
export function isHeld(clocking: Clocking, reset: Signal): boolean {
  return clocksIn(spellsOf(clocking, reset).filter(({ high }) => high)) < clocking.edges.length / 2;
}
