import type { Clocking } from "./clocking.js";
import type { Frames } from "./frames.js";
import { areTwins, type Signal } from "./probe.js";
import { candidatesFor, isCalled, rank, type Search } from "./search.js";

/** Synchrony, from 0 to 1: below the first a signal is unrelated to the clock, and above the second it is clocked by it. */
const UNRELATED = 0.2;
const IN_STEP = 0.35;
/** A line with another pin's name must be this many times as busy as the one that is named as data. */
const CROSSED_LEAD = 4;
/** Fewer changes from bit to bit do not make a line without the name a data line. */
const FEWEST_FLIPS = 4;

/** A line that keeps to whole words counts as no busier than this. It may break the rule so often at power-up. */
const WORD_RATE = { activity: 16, exceptions: 4 };

/** The data is the busiest line that changes in step with the clock. */
export function findData(search: Search, clocking: Clocking): Signal | undefined {
  const clock = clocking.signal;
  const given = search.given("data");
  if (given !== undefined) return given ?? undefined;
  const activityOf = (signal: Signal): number => {
    const { quality, flips } = clocking.synchronyOf(signal);
    const activity = quality > UNRELATED ? flips * quality : 0;
    return activity > WORD_RATE.activity && keepsToWords(clocking, signal)
      ? WORD_RATE.activity + activity / (activity + 1)
      : activity;
  };
  const named = isCalled(search, clock, "clk")
    ? search.named("data").filter((signal) => signal !== clock)
    : [];
  const [best] = rank(candidatesFor(search, "data", [clock]), (signal) => {
    // A line that is named as data and stays still is sending zeros.
    if (named.includes(signal)) return CROSSED_LEAD * (activityOf(signal) + FEWEST_FLIPS);
    const mayCompete = search.contradicts(signal, "data")
      ? search.named("data").length > 0 || (search.isNamed(signal, "clk") && !isCalled(search, clock, "clk"))
      : named.every(({ changes }) => changes.length === 0);
    return mayCompete ? activityOf(signal) : 0;
  });
  if (best) return best.item;
  // A capture of a converter's output has no line from the host.
  return isCalled(search, clock, "clk")
    ? rank(search.named("miso"), (signal) => 1 + activityOf(signal))[0]?.item
    : undefined;
}

/** Each cycle of D/C lasts for whole words, and so does that of a chip select, even one that rises inside each byte. */
function keepsToWords(clocking: Clocking, { changes }: Signal): boolean {
  return [8, 9].some((bits) => {
    let exceptions = 0;
    for (let index = 2; index < changes.length && exceptions <= WORD_RATE.exceptions; index++) {
      const clocks =
        clocking.edgesBefore(changes[index] ?? 0) - clocking.edgesBefore(changes[index - 2] ?? 0);
      if (clocks % bits > 0) exceptions++;
    }
    return exceptions <= WORD_RATE.exceptions;
  });
}

/** The other lines that could as well be the data, the busiest first. */
export function rivalsOf(
  search: Search,
  clocking: Clocking,
  data: Signal,
  taken: readonly (Signal | undefined)[],
): Signal[] {
  if (search.given("data")) return [];
  const isTrusted = search.isNamed(data, "data") && data.changes.length > 0;
  return rank(candidatesFor(search, "data", [data, ...taken]), (signal) => {
    const isOpen = isTrusted ? search.isNamed(signal, "data") : !search.contradicts(signal, "data");
    if (!isOpen || areTwins(signal, data)) return 0;
    const { quality, flips } = clocking.synchronyOf(signal);
    return quality > IN_STEP && flips >= FEWEST_FLIPS ? flips : 0;
  }).map(({ item }) => item);
}

/** The host speaks first, so its line is the one that moves in the first byte of a frame. */
export function speaksFirst(frames: Frames, signal: Signal, other: Signal): boolean {
  const early = (line: Signal): number =>
    frames.flipsOf(line).filter((bit) => (frames.positions[bit] ?? 0) > 0 && (frames.positions[bit] ?? 0) < 8)
      .length;
  return early(signal) > 2 * early(other);
}
