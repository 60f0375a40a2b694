import type { ChipSpec } from "@lcdkit/core";
import type { Clocking } from "./clocking.js";
import { isHigh, type Signal, timeBetween } from "./probe.js";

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

  constructor(clocking: Clocking, select: Signal | undefined, reset: Signal | undefined) {
    const { probe, edges } = clocking;
    const [selectMask, resetMask] = [select?.mask ?? 0, reset?.mask ?? 0];
    const isOpen = (levels: number): boolean => !(levels & selectMask) && !(~levels & resetMask);
    let leading = isOpen(probe.levels[0] ?? 0) ? undefined : 0;
    let [position, next, ended] = [0, 0, false];
    for (let entry = 1; entry < probe.levels.length; entry++) {
      const clocked = entry === edges[next];
      if (clocked) next++;
      if (!isOpen(probe.levels[entry] ?? 0)) {
        if (leading === undefined)
          [leading, ended] = [position, ((probe.levels[entry] ?? 0) & selectMask) !== 0];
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

  /** How strongly pauses in the clock fall before each place in a word, over the first `count` bits. */
  pauses(
    wordBits: number,
    skip: number,
    count: number = this.entries.length,
    shortest: number = 1.1,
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
      // Shorter gaps are the jitter of coarse samples.
      const weights = this.pauses(wordBits, 0, this.entries.length, 2.2);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      return total > 40 && Math.max(...weights) < total / 2;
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
    const high = (sorted[8] ?? 0) > 0.7;
    const [extreme = 0, next = 0] = high ? sorted.toReversed() : sorted;
    const mean = (extreme + next) / 2;
    const margin = Math.abs(extreme - next) / Math.sqrt((18 * mean * (1 - mean) + 0.5) / count);
    return { place: shares.indexOf(extreme), margin: high || extreme < 0.02 ? margin : 0 };
  }

  /** The clocks before the first word boundary. Each kind of evidence votes; with none, the capture starts on one. */
  skipFor(wordBits: number, data: Signal, dataCommand?: Signal, spec?: ChipSpec): number {
    const { leading } = this;
    if (leading === 0) return 0;
    const votes = new Array<number>(wordBits).fill(0);
    const vote = (skip: number, weight: number): void => {
      votes[skip] = (votes[skip] ?? 0) + weight;
    };
    vote(0, this.#startsQuietly() ? 5 : 1);
    const paused = standOut(this.pauses(wordBits, 0, leading));
    // Nine-bit words packed into bytes pause every eight clocks, at each place in turn.
    vote(paused.place, Math.min(8, 2 * paused.margin));
    const others = this.lengths.filter((length) => length % wordBits === 0).length;
    if (this.#leadingEnded && others >= this.lengths.length / 2) vote(leading % wordBits, 4);
    if (dataCommand) {
      const flips = this.flipsOf(dataCommand).filter((bit) => bit < leading);
      for (const bit of flips) vote(bit % wordBits, Math.min(3, 9 / flips.length));
    }
    if (wordBits === 9) {
      const steady = this.steadyPlace(data, 0, leading);
      if (steady.margin > 2.5) vote(steady.place, Math.min(6, steady.margin));
      if (spec?.style === "data-parameters")
        votes.forEach((_, skip) => void vote(skip, 3 * this.#knownShare(data, skip, spec) ** 8));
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
    return timeBetween(probe, 0, this.entries[0]) > 6 * period;
  }

  /** The share of the leading 9-bit words that are data or commands of this chip. */
  #knownShare(data: Signal, skip: number, spec: ChipSpec): number {
    const opcodes = spec.commands.map(
      ({ patterns }) => new RegExp(`^0${patterns[0]?.replaceAll(" ", "").replace(/[^01]/g, ".")}`),
    );
    const bits = this.entries
      .slice(skip, Math.min(this.leading, 2000))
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
