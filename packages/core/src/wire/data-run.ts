import type { PinChanges } from "./pins.js";

/** What stays the same from one run to the next. Times are in ticks. */
export interface RunRules {
  readonly clockMask: number;
  readonly dataMask: number;
  readonly wordBits: number;
  /** No limit can be broken while rising edges are this far apart, and nothing else changes this near them. */
  readonly period: number;
  readonly quietBefore: number;
  readonly quietAfter: number;
  /** Words this far apart have a wait between them. */
  readonly pause: number;
}

/** A run of data that is under way, for a reader that can find its next words in the samples themselves. */
export interface RunOffer {
  readonly rules: RunRules;
  /** The word that has begun, and the tick at which the one before it ended. */
  readonly word: number;
  readonly bits: number;
  readonly wordAt: number;
  /** The most words that may be taken. */
  readonly room: number;
}

/** Takes whole words under the rules that `DataRun` obeys. It gives the levels and the tick of their last clock edge. */
export type RunReader = (offer: RunOffer) => { bytes: Uint8Array; levels: number; time: number } | undefined;

/**
 * The fast path of a serial decoder, where nearly all of a long capture goes. It shifts bits in for as
 * long as only clock and data move, well within the limits, and stores each word that carries on a
 * run of data. It calls nothing, so that its numbers stay in registers.
 */
export class DataRun {
  levels = 0;
  word = 0;
  bits = 0;
  changedAt = Number.NaN;
  roseAt = Number.NaN;
  wordAt = Number.NaN;
  /** How many words the last call stored. */
  stored = 0;
  readonly rules: RunRules;

  constructor(rules: RunRules) {
    this.rules = rules;
  }

  /** Gives the index of the first change that needs the decoder's own attention. */
  take(
    { levels, times, count }: PinChanges,
    start: number,
    bytes: Uint8Array,
    offset: number,
    room: number,
  ): number {
    const rules = this.rules;
    const period = +rules.period;
    const quietBefore = +rules.quietBefore;
    const quietAfter = +rules.quietAfter;
    const pause = +rules.pause;
    const clock = rules.clockMask | 0;
    const data = rules.dataMask | 0;
    const others = ~(clock | data);
    const dataShift = 31 - Math.clz32(data);
    const lastBit = (rules.wordBits - 1) | 0;
    // The D/C bit of a 9-bit word, as it stands before the last bit comes in.
    const marker = lastBit === 8 ? 0x80 : 0;
    const end = count | 0;
    let before = this.levels | 0;
    let word = this.word | 0;
    let bits = this.bits | 0;
    let changedAt = +this.changedAt;
    let roseAt = +this.roseAt;
    let wordAt = +this.wordAt;
    let stored = 0;
    let index = start | 0;
    for (; index < end; index++) {
      const now = levels[index] as number;
      const time = times[index] as number;
      const changed = now ^ before;
      const sinceRise = time - roseAt;
      if ((changed & others) !== 0 || sinceRise < quietAfter) break;
      if ((changed & now & clock) !== 0) {
        if ((changed & data) !== 0 || sinceRise < period || time - changedAt < quietBefore) break;
        const shifted = (word << 1) | ((now >> dataShift) & 1);
        if (bits !== lastBit) {
          word = shifted;
          bits = (bits + 1) | 0;
        } else if (stored < room && (word & marker) === marker && time - wordAt < pause) {
          bytes[offset + stored++] = shifted;
          wordAt = time;
          word = bits = 0;
        } else break;
        roseAt = time;
      }
      before = now;
      changedAt = time;
    }
    this.levels = before;
    this.word = word;
    this.bits = bits;
    this.changedAt = changedAt;
    this.roseAt = roseAt;
    this.wordAt = wordAt;
    this.stored = stored;
    return index;
  }
}
