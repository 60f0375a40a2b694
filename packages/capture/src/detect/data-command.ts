import type { Frames } from "./frames.js";
import { areTwins, isHigh, isPeriodic, type Signal } from "./probe.js";
import { candidatesFor, rank, type Search, shareOf } from "./search.js";

/** A line that marks bytes as commands or data. */
export interface Marker {
  readonly signal: Signal;
  /** How much it says for words of 8 bits, from 0 to 6. */
  readonly weight: number;
  /** It has neither the name nor enough changes to be sure of. */
  readonly isGuess?: boolean;
  /** It is a guess that the edges speak against. */
  readonly isUnlikely?: boolean;
  readonly rival?: Signal;
}

/** The weight of a line that is named as D/C, by what it does. */
const NAMED = { betweenBytes: 6, insideBytes: 2.5, still: 0.6 };
/** The weight of a line without the name that changes inside bytes, as D/C does when a host does not wait. */
const MISPLACED = 0.4;
/** The share of its changes that must fall between bytes, and close to clock edges. */
const ALIGNED = 0.85;
const NEAR = 0.3;
/** A square wave is D/C only if this share of its changes keep their distance from the clock. */
const STEADY = 0.7;
/** So many changes between bytes are no accident. */
const CONVINCING_FLIPS = 4;
/** More changes than these add no weight. */
const ENOUGH_FLIPS = 8;
/** A second line with this share of the best one's weight is a rival. */
const CLOSE = 0.6;

/** D/C changes between bytes, shortly before or after one. */
export function findDataCommand(
  search: Search,
  frames: Frames,
  data: Signal,
  taken: readonly (Signal | undefined)[],
): Marker | undefined {
  const given = search.given("dc");
  if (given !== undefined) return given ? { signal: given, weight: NAMED.betweenBytes } : undefined;
  // Beside MISO, a name such as CD is more likely a radio's or a card's.
  const hasAnswers = search.named("miso").some(({ changes }) => changes.length > 0) && !search.spec;
  const isNamed = (signal: Signal): boolean =>
    search.isNamed(signal, "dc") && !(hasAnswers && search.isNamed(signal, "vague"));
  const hasNamed = search.named("dc").some(isNamed);
  // Where one channel has the name, only crossed wires can make another the D/C line.
  const candidates = candidatesFor(search, "dc", taken).filter(
    (signal) => isNamed(signal) || search.contradicts(signal, "dc") === hasNamed,
  );
  const [best, second] = rank(candidates, (signal) => weightOf(frames, data, signal, isNamed(signal)));
  if (!best) return undefined;
  const { item: signal, weight } = best;
  const isRare = frames.flipsOf(signal).length < CONVINCING_FLIPS;
  // On a simulated board there is no other device, so only the firmware can have moved the pin.
  const isThin = (isRare && !search.brief.recording.simulated) || weight <= MISPLACED || hasAnswers;
  const isClose = second && second.weight > CLOSE * weight && !areTwins(signal, second.item);
  return {
    signal,
    weight,
    isGuess: !hasNamed && isThin,
    isUnlikely: isRare && weight <= MISPLACED,
    rival: isClose ? second.item : undefined,
  };
}

/** A D/C line that never moves cannot be found by its behaviour, but it is among the channels that are left. */
export function sparesOf(search: Search, taken: readonly (Signal | undefined)[]): Signal[] {
  return candidatesFor(search, "dc", taken).filter((signal) => !search.contradicts(signal, "dc"));
}

/** The only spare channel, or the only one that rests low: an analyser's open inputs rest high. */
export function stuckLineAmong({ probe }: Search, spares: readonly Signal[]): Signal | undefined {
  if (spares.length === 1) return spares[0];
  const still = spares.filter(({ changes }) => changes.length === 0);
  const [low, other] = still.filter((signal) => !isHigh(probe, signal, 0));
  return other || still.length < spares.length ? undefined : low;
}

function weightOf(frames: Frames, data: Signal, signal: Signal, isNamed: boolean): number {
  const { clocking } = frames;
  const flips = frames.flipsOf(signal);
  if (flips.length === 0) return isNamed ? NAMED.still : 0;
  // One change alone would fit any word boundary that was chosen to suit it.
  const skip = frames.skipFor(8, data, flips.length > 1 ? signal : undefined);
  const places = flips.map((bit) => frames.placeOf(bit, 8, skip));
  const aligned = shareOf(places, (place) => place === 0);
  if (isNamed) return aligned > 0.5 ? NAMED.betweenBytes : flips.length > 1 ? NAMED.insideBytes : NAMED.still;
  const near = shareOf(signal.changes, (entry) => clocking.isNear(entry));
  const steadiness = clocking.steadinessOf(signal);
  const periodic = isPeriodic(clocking.probe, signal);
  if (near < NEAR || (periodic && steadiness < STEADY)) return 0;
  if (aligned >= ALIGNED) {
    // A lamp that blinks once a frame changes between bytes too, but mostly there is data, with D/C high.
    const mostlyHigh = shareOf(frames.entries, (entry) => isHigh(clocking.probe, signal, entry));
    const likeness = (1 + near + 2 * steadiness + mostlyHigh) / (periodic ? 6 : 5);
    return likeness * (0.8 + Math.min(Math.log2(ENOUGH_FLIPS), Math.log2(flips.length)));
  }
  // A host that does not wait changes D/C at the same bit each time.
  const usual = places.find((place) => place > 0) ?? 0;
  const isHabit = shareOf(places, (place) => place === 0 || Math.abs(place - usual) <= 1) >= ALIGNED;
  const lastsAByte = flips.every((bit, index) => index === 0 || bit - (flips[index - 1] ?? 0) >= 8 - usual);
  return isHabit && lastsAByte && flips.length + 1 >= signal.changes.length ? MISPLACED : 0;
}
