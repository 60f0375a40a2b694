import type { ChipSpec } from "@lcdkit/core";
import type { Clocking } from "./clocking.js";
import { isHigh, type Signal, timeBetween } from "./probe.js";
import { shareOf } from "./search.js";
import type { Selection } from "./select.js";

/** Gaps between bits, in clock periods: a pause, one that coarse samples cannot explain, and the silence before a transfer. */
const GAP = { pause: 1.1, certain: 2.2, quiet: 6 };
/** The weight of pauses from which their places say something. */
const ENOUGH_PAUSES = 40;
/** A place in a 9-bit word looks like D/C if it is high for more than the one share of the words, or less than the other. */
const MARKER = { high: 0.7, low: 0.02, margin: 2.5 };
/** The most that each kind of evidence says about where the first whole word begins. */
const VOTES = { start: 1, quietStart: 5, pauses: 8, frameEnd: 4, dataCommand: 9, markerBit: 6, opcodes: 3 };
/** The bits that are compared with the chip's opcodes. */
const OPCODE_BITS = 2000;
/** The share of the frames that must hold whole words of the other length, and the fewest that must rule out the chip's. */
const OTHER_LENGTH = { share: 0.9, frames: 2 };

/** The clock edges that the chip sees on a serial bus, in their chip-select frames. */
export class Frames {
  readonly clocking: Clocking;
  /** The probe's entry for each bit, and its number within its frame. */
  readonly entries: number[] = [];
  readonly positions: number[] = [];
  /** Bits in each frame whose start and end were both seen. */
  readonly lengths: number[] = [];
  /** Bits in a first frame that was already open when the capture began. */
  readonly leading: number;
  readonly #leadingEnded: boolean;

  constructor(clocking: Clocking, selection: Selection | undefined, reset: Signal | undefined) {
    const { probe, edges } = clocking;
    const { levels } = probe;
    const { flaw, signal: select } = selection ?? {};
    const [selectMask, resetMask] = [flaw === "stuck" ? 0 : (select?.mask ?? 0), reset?.mask ?? 0];
    // These are the frames that the host meant. One whose chip select rises early lasts until the next begins.
    const isDeselected = (entry: number): boolean => {
      const high = ((levels[entry] ?? 0) & selectMask) !== 0;
      if (flaw === "early" && entry > 0)
        return (
          high &&
          !((levels[entry + 1] ?? 0) & selectMask) &&
          !(~(levels[entry - 1] ?? 0) & (levels[entry] ?? 0) & clocking.signal.mask)
        );
      return high !== (flaw === "inverted");
    };
    const isOpen = (entry: number): boolean => !isDeselected(entry) && !(~(levels[entry] ?? 0) & resetMask);
    let leading = isOpen(0) ? undefined : 0;
    let [position, next, ended] = [0, 0, false];
    for (let entry = 1; entry < probe.levels.length; entry++) {
      const clocked = entry === edges[next];
      if (clocked) next++;
      if (!isOpen(entry)) {
        if (leading === undefined) [leading, ended] = [position, isDeselected(entry)];
        else if (position > 0) this.lengths.push(position);
        position = 0;
      } else if (clocked) {
        this.entries.push(entry);
        this.positions.push(position++);
      }
    }
    this.clocking = clocking;
    this.leading = leading ?? position;
    this.#leadingEnded = ended;
  }

  /** A bit's place in its word, given the clocks to skip at the start. */
  placeOf(bit: number, wordBits: number, skip: number): number {
    return ((this.positions[bit] ?? 0) + (bit < this.leading ? wordBits - skip : 0)) % wordBits;
  }

  /** The share of the frames that hold whole words; nothing if there are none. */
  wholeShare(wordBits: number): number | undefined {
    const all =
      this.#leadingEnded && this.leading > 7 && this.#startsQuietly()
        ? [this.leading, ...this.lengths]
        : this.lengths;
    return all.length > 0 ? all.filter((length) => length % wordBits === 0).length / all.length : undefined;
  }

  /** Whether the frames show words of the other length, 8 or 9 bits, than the chip takes. */
  otherLength(wordBits: 8 | 9): boolean {
    const other = 17 - wordBits;
    // A 9-bit word may be padded to whole bytes, and the chip drops the padding. That never gives 8 clocks too many.
    const telling = this.lengths.filter((length) => (wordBits === 9 ? length % 72 === 8 : length % 8 > 0));
    return (
      telling.length >= Math.min(OTHER_LENGTH.frames, this.lengths.length || 1) &&
      shareOf(this.lengths, (length) => length % other === 0) >= OTHER_LENGTH.share
    );
  }

  /** How strongly pauses in the clock fall before each place in a word, over the first `count` bits. */
  pauses(
    wordBits: number,
    skip: number,
    count: number = this.entries.length,
    shortest: number = GAP.pause,
  ): number[] {
    const { probe, period } = this.clocking;
    const weights = new Array<number>(wordBits).fill(0);
    for (let bit = 1; bit < count; bit++) {
      const gap = timeBetween(probe, this.entries[bit - 1], this.entries[bit]) / period;
      if (!(gap > shortest) || this.positions[bit] === 0) continue;
      const place = this.placeOf(bit, wordBits, skip);
      weights[place] = (weights[place] ?? 0) + Math.min(2, Math.log2(gap));
    }
    return weights;
  }

  /** Whether the clock's pauses fall anywhere in the words, as they do once pulses have been lost. */
  drifts(): boolean {
    return [8, 9].every((wordBits) => {
      const weights = this.pauses(wordBits, 0, this.entries.length, GAP.certain);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      return total > ENOUGH_PAUSES && Math.max(...weights) < total / 2;
    });
  }

  /** The place in a 9-bit word that looks like D/C, nearly always high or low, and by how many standard errors. */
  steadyPlace(
    data: Signal,
    skip: number,
    count: number = this.entries.length,
  ): { place: number; margin: number } {
    const ones = new Array<number>(9).fill(0);
    const totals = new Array<number>(9).fill(0);
    for (let bit = 0; bit < count; bit++) {
      const place = this.placeOf(bit, 9, skip);
      if (isHigh(this.clocking.probe, data, this.entries[bit] ?? 0)) ones[place] = (ones[place] ?? 0) + 1;
      totals[place] = (totals[place] ?? 0) + 1;
    }
    const shares = ones.map((sum, place) => sum / (totals[place] || 1));
    const sorted = shares.toSorted((a, b) => a - b);
    const high = (sorted[8] ?? 0) > MARKER.high;
    const [extreme = 0, next = 0] = high ? sorted.toReversed() : sorted;
    const mean = (extreme + next) / 2;
    const margin = Math.abs(extreme - next) / Math.sqrt((18 * mean * (1 - mean) + 0.5) / count);
    return { place: shares.indexOf(extreme), margin: high || extreme < MARKER.low ? margin : 0 };
  }

  /** The clocks before the first word boundary. Each kind of evidence votes; with none, the capture starts on one. */
  skipFor(wordBits: number, data: Signal, dataCommand?: Signal, spec?: ChipSpec): number {
    const { leading } = this;
    if (leading === 0) return 0;
    const votes = new Array<number>(wordBits).fill(0);
    const vote = (skip: number, weight: number): void => {
      votes[skip] = (votes[skip] ?? 0) + weight;
    };
    vote(0, this.#startsQuietly() ? VOTES.quietStart : VOTES.start);
    const paused = standOut(this.pauses(wordBits, 0, leading));
    // Nine-bit words packed into bytes pause every eight clocks, at each place in turn.
    vote(paused.place, Math.min(VOTES.pauses, 2 * paused.margin));
    const others = this.lengths.filter((length) => length % wordBits === 0).length;
    if (this.#leadingEnded && others >= this.lengths.length / 2) vote(leading % wordBits, VOTES.frameEnd);
    if (dataCommand) {
      const flips = this.flipsOf(dataCommand).filter((bit) => bit < leading);
      for (const bit of flips) vote(bit % wordBits, VOTES.dataCommand / Math.max(3, flips.length));
    }
    if (wordBits === 9) {
      const steady = this.steadyPlace(data, 0, leading);
      if (steady.margin > MARKER.margin) vote(steady.place, Math.min(VOTES.markerBit, steady.margin));
      if (spec?.style === "data-parameters")
        votes.forEach((_, skip) => void vote(skip, VOTES.opcodes * this.#knownShare(data, skip, spec) ** 8));
    }
    return votes.indexOf(Math.max(...votes));
  }

  /** The bits at which a signal differs from the bit before. */
  flipsOf(signal: Signal): number[] {
    const { probe } = this.clocking;
    const flips: number[] = [];
    for (let bit = 1; bit < this.entries.length && signal.changes.length > 0; bit++) {
      const [before = 0, now = 0] = [this.entries[bit - 1], this.entries[bit]];
      if (isHigh(probe, signal, before) !== isHigh(probe, signal, now)) flips.push(bit);
    }
    return flips;
  }

  #startsQuietly(): boolean {
    const { probe, period } = this.clocking;
    return timeBetween(probe, 0, this.entries[0]) > GAP.quiet * period;
  }

  /** The share of the leading 9-bit words that are data or commands of this chip. */
  #knownShare(data: Signal, skip: number, spec: ChipSpec): number {
    const opcodes = spec.commands.map(
      ({ patterns }) => new RegExp(`^0${patterns[0]?.replaceAll(" ", "").replace(/[^01]/g, ".")}`),
    );
    const bits = this.entries
      .slice(skip, Math.min(this.leading, OPCODE_BITS))
      .map((entry) => Number(isHigh(this.clocking.probe, data, entry)));
    const words = bits.join("").match(/.{9}/g) ?? [];
    return (
      words.filter((word) => word[0] === "1" || opcodes.some((opcode) => opcode.test(word))).length /
      (words.length || 1)
    );
  }
}

/** The largest weight's place, and how far it stands above the next, in units of their noise. */
export function standOut(weights: readonly number[]): { place: number; margin: number } {
  const [top = 0, next = 0] = weights.toSorted((a, b) => b - a);
  return { place: weights.indexOf(top), margin: (top - next) / Math.sqrt(top + next + 0.25) };
}
