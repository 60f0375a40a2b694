import type { Clocking } from "./clocking.js";
import { isPeriodic, type Signal } from "./probe.js";
import { candidatesFor, isCalled, rank, type Search, shareOf } from "./search.js";
import { clocksIn, type Spell, spellsOf } from "./spells.js";

/** A chip select, and how it behaves. */
export interface Selection {
  readonly signal: Signal;
  /** `early`: it rises before the last word is out. `inverted`: it is high for the clocks. `stuck`: it is always high. */
  readonly flaw?: "early" | "inverted" | "stuck";
  /** The share of the clocks for which it is active. */
  readonly coverage: number;
  /** Another chip select on the same bus that could as well be the display's. */
  readonly rival?: Signal;
}

interface Candidate extends Selection {
  /** The clocks for which it is active. */
  readonly clocks: number;
  /** Frames whose start and end were both seen, and the share of them that hold whole words. */
  readonly frames: number;
  readonly whole: number;
  /** The share of its inactive spells that have no clock. */
  readonly idle: number;
  /** The share of its changes that come close to clock edges. */
  readonly near: number;
  /** D/C is low for whole bytes; only chip select is low for whole 9-bit words. */
  readonly nines: boolean;
  /** It is a square wave that goes on while the clock rests, as a backlight's does. */
  readonly runsFreely: boolean;
}

/** Shares that count as nearly all, as most, as a fair part and as nearly none. */
const NEARLY_ALL = 0.9;
const MOST = 0.5;
const SOME = 0.3;
const NEARLY_NONE = 0.02;
/** So many frames are no accident. */
const SEVERAL = 3;
/** Chip select may change this often for each clock edge. On a parallel bus it frames single writes, and the reads between them. */
const MOST_CHANGES_AN_EDGE = { serial: 1, parallel: 16 };
const POWER_UP_NOISE = 64;
const CHANGES_WATCHED = 200;

const isWhole = (clocks: number): boolean => clocks % 8 === 0 || clocks % 9 === 0;

/** Chip select is low for the clocks, high for none of them, and frames whole words. */
export function findSelect(
  search: Search,
  clocking: Clocking,
  taken: readonly Signal[],
  parallel: boolean,
): Selection | undefined {
  const mostChanges =
    MOST_CHANGES_AN_EDGE[parallel ? "parallel" : "serial"] * clocking.edges.length + POWER_UP_NOISE;
  const all = candidatesFor(search, "cs", taken)
    .filter((signal) => signal.changes.length <= mostChanges || search.given("cs"))
    .map((signal) => assess(clocking, signal, parallel));
  if (search.given("cs") !== undefined) return all[0];
  const isBlocked = ({ flaw }: Candidate): boolean => flaw === "inverted" || flaw === "stuck";
  const named = all.filter(({ signal }) => isCalled(search, signal, "cs"));
  const standing = ({ signal }: Candidate): number =>
    Number(search.isNamed(signal, "display")) - Number(search.isNamed(signal, "foreign"));
  const [first, second] = rank(
    named.filter((candidate) => !isBlocked(candidate) && candidate.clocks >= (parallel ? 1 : 8)),
    weightOf,
  )
    .map(({ item }) => item)
    .sort((a, b) => standing(b) - standing(a));
  // A channel with another pin's name is chip select only where the one named so is not.
  const mayBeCrossed = search.named("cs").length > 0 && (first?.coverage ?? 0) < NEARLY_ALL;
  const open = all.filter(
    ({ signal, runsFreely }) => !runsFreely && (mayBeCrossed || !search.contradicts(signal, "cs")),
  );
  const best = rank(
    open.filter((candidate) => !isBlocked(candidate) && isFraming(candidate)),
    weightOf,
  )[0]?.item;
  const takeTurns = (a: Candidate, b: Candidate): boolean => areTakingTurns(clocking, a, b);

  if (first) {
    const isOutdone =
      best !== undefined &&
      best.coverage > NEARLY_ALL &&
      !takeTurns(first, best) &&
      (first.coverage < NEARLY_ALL || first.frames === 0);
    const isOpen = second && standing(first) === standing(second) && takeTurns(first, second);
    if (!isOutdone) return { ...first, rival: isOpen ? second.signal : undefined };
  }
  const leader =
    best ??
    open.find(
      (a) => a.whole > NEARLY_ALL && a.frames > 1 && a.coverage >= MOST && all.some((b) => takeTurns(a, b)),
    );
  const blocked = named.find((candidate) => isBlocked(candidate) && standing(candidate) >= 0);
  // A named line that frames the words while it is high beats one that only happens to be low for them.
  const isInverted = blocked && isFraming(blocked) && blocked.frames > (leader?.frames ?? 0);
  if (leader && !isInverted)
    return {
      ...leader,
      rival: open.find((other) => other.whole > NEARLY_ALL && takeTurns(leader, other))?.signal,
    };
  return (
    blocked ??
    open.find(
      (candidate) =>
        !parallel && candidate.flaw === "inverted" && candidate.frames >= SEVERAL && isFraming(candidate),
    )
  );
}

function weightOf({ coverage, whole, idle, frames }: Candidate): number {
  const tieBreak = Math.min(frames, 20) / 100;
  return 2 * coverage + whole + idle + tieBreak;
}

function isFraming({ coverage, idle, whole, near, frames, nines }: Candidate): boolean {
  const isDeliberate = near > SOME || (frames >= SEVERAL && whole > NEARLY_ALL);
  const holdsWords = whole >= MOST || (coverage > NEARLY_ALL && frames >= SEVERAL);
  return coverage >= MOST && (idle > MOST || nines) && isDeliberate && holdsWords;
}

function assess(clocking: Clocking, signal: Signal, parallel: boolean): Candidate {
  const seen = spellsOf(clocking, signal, parallel);
  const lowShare = clocksIn(seen.filter(({ high }) => !high)) / clocking.edges.length;
  const ownFrames = seen.slice(1, -1).filter(({ high, clocks }) => !high && clocks > 0);
  const held = parallel ? undefined : withOverruns(seen);
  const isBlocked =
    lowShare < NEARLY_NONE && shareOf(ownFrames, ({ clocks }) => parallel || isWhole(clocks)) < MOST;
  const flaw = held ? "early" : !isBlocked ? undefined : signal.changes.length > 0 ? "inverted" : "stuck";
  const spells =
    held ?? (flaw === "inverted" ? seen.map((spell) => ({ ...spell, high: !spell.high })) : seen);
  const active = clocksIn(spells.filter(({ high }) => !high));
  const frames = spells.slice(1, -1).filter(({ high, clocks }) => !high && clocks > 0);
  return {
    signal,
    flaw,
    clocks: active,
    coverage: active / clocking.edges.length,
    frames: frames.length,
    whole: shareOf(frames, ({ clocks }) => parallel || isWhole(clocks), 0.8),
    idle: shareOf(
      spells.filter(({ high }) => high),
      ({ clocks }) => clocks === 0,
    ),
    near: shareOf(signal.changes.slice(0, CHANGES_WATCHED), (entry) => clocking.isNear(entry)),
    nines:
      !parallel &&
      frames.every(({ clocks }) => clocks % 9 === 0) &&
      frames.some(({ clocks }) => clocks % 8 > 0),
    runsFreely:
      !parallel &&
      lowShare < NEARLY_ALL &&
      lowShare >= NEARLY_NONE &&
      hasEmptyCycle(seen) &&
      isPeriodic(clocking.probe, signal),
  };
}

function hasEmptyCycle(spells: readonly Spell[]): boolean {
  return spells.some((_, index) => [0, 1, 2].every((step) => spells[index + step]?.clocks === 0));
}

/** The spells as the host meant them, if the clocks after a rising edge usually finish the word before it. */
function withOverruns(spells: readonly Spell[]): Spell[] | undefined {
  const held = [...spells];
  let [frames, overruns] = [0, 0];
  for (const [index, low] of spells.entries()) {
    const high = spells[index + 1];
    if (low.high || !high || low.clocks === 0) continue;
    frames++;
    // Whole bytes on both sides can add up to 9-bit words by chance.
    if (low.clocks % 8 === 0 && high.clocks === 8) continue;
    const total = low.clocks + high.clocks;
    if (![8, 9].some((bits) => high.clocks > 0 && high.clocks < bits && total % bits === 0)) continue;
    overruns++;
    held[index] = { ...low, clocks: total };
    held[index + 1] = { ...high, clocks: 0 };
  }
  const leftOver = clocksIn(held.filter(({ high }) => high)) / clocksIn(held);
  return overruns > SOME * frames && leftOver < 1 - NEARLY_ALL ? held : undefined;
}

/** Two chip selects of one bus are never low together, and between them they take all the clocks. */
function areTakingTurns({ edges, probe }: Clocking, a: Candidate, b: Candidate): boolean {
  if (a === b || a.flaw || b.flaw || Math.min(a.clocks, b.clocks) < 8) return false;
  const both = a.signal.mask | b.signal.mask;
  const shared = shareOf(edges, (edge) => ((probe.levels[edge] ?? 0) & both) === 0);
  return shared < NEARLY_NONE * Math.min(a.coverage, b.coverage) && a.coverage + b.coverage > NEARLY_ALL;
}
