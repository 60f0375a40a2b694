import type { PinChanges } from "@lcdkit/core/wire";
import { Column, firstIndex } from "./storage.js";

/** Changes are summed up in groups of this many, so that a view of millions of them needs few reads. */
const GROUP = 256;

/** What one view shows of the pins: an entry for each column of the screen. */
export interface PinColumns {
  /** The levels at the left edge of each column, and at the right edge of the last. */
  readonly levels: Uint32Array;
  /** The channels that change inside each column. */
  readonly changed: Uint32Array;
}

/** Every change of up to 31 channels. Each channel is one bit of a word of levels. */
export class PinStore {
  readonly #times = new Column(Float64Array);
  readonly #levels: Column;
  /** For each group, the channels that change in it. */
  readonly #changed = new Column(Uint32Array);
  #last = 0;

  /** `usedBits` has every bit that a channel has. */
  constructor(usedBits: number) {
    this.#levels = new Column(usedBits >>> 8 === 0 ? Uint8Array : Uint32Array);
  }

  get length(): number {
    return this.#times.length;
  }

  add({ levels, times, count }: PinChanges, tick: number): void {
    for (let at = 0; at < count; at++) {
      const [index, now] = [this.length, levels[at] ?? 0];
      if (index % GROUP === 0) this.#changed.push(0);
      const group = this.#changed.length - 1;
      if (index > 0) this.#changed.set(group, this.#changed.at(group) | (now ^ this.#last));
      this.#times.push((times[at] ?? 0) * tick);
      this.#levels.push(now);
      this.#last = now;
    }
  }

  timeAt(index: number): number {
    return this.#times.at(index);
  }

  /** The levels from this change on. Before the first change they are the opening levels. */
  levelsAt(index: number): number {
    return this.#levels.at(Math.max(0, index));
  }

  /** The first change at this time or later. */
  indexAt(time: number): number {
    return firstIndex(this.length, (index) => this.#times.at(index) >= time);
  }

  columns(from: number, to: number, count: number): PinColumns {
    const [levels, changed] = [new Uint32Array(count + 1), new Uint32Array(count)];
    let start = this.indexAt(from);
    for (let column = 0; column < count; column++) {
      const end = this.indexAt(from + ((to - from) * (column + 1)) / count);
      levels[column] = this.levelsAt(start - 1);
      changed[column] = this.#changedIn(start, end);
      start = end;
    }
    levels[count] = this.levelsAt(start - 1);
    return { levels, changed };
  }

  #changedIn(start: number, end: number): number {
    let changed = 0;
    for (let index = start; index < end; ) {
      const isWholeGroup = index % GROUP === 0 && index + GROUP <= end;
      changed |= isWholeGroup
        ? this.#changed.at(index / GROUP)
        : this.levelsAt(index) ^ this.levelsAt(index - 1);
      index += isWholeGroup ? GROUP : 1;
    }
    return changed;
  }
}
