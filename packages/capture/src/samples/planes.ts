import type { Block, Tap } from "../pins/recording.js";

/** The most samples in one window. */
export const WINDOW = 2 ** 20;

/**
 * A stretch of samples as a plane for each channel: one bit a sample, the earliest in bit 0 of word 0.
 * No channel changes between two windows. The arrays are used again for the next window.
 */
export interface PlaneWindow {
  readonly planes: readonly Int32Array[];
  /** The tick of its first sample. */
  readonly start: number;
  readonly length: number;
  /** How far into the file it reaches. */
  readonly offset: number;
}

/** The most samples in one scan: its changes then stay in the processor's cache. */
export const LONGEST_SCAN = 2 ** 13;

/** Finds the changes in planes. The levels of plane N are in bit N. */
export class PlaneScanner {
  readonly levels = new Int32Array(LONGEST_SCAN);
  readonly times = new Float64Array(LONGEST_SCAN);
  count = 0;
  /** The levels before the next scan. It is -1 at first, so that the opening levels count as a change. */
  last = -1;
  /** A bit for each sample in which anything changes, and for each such sample the channels that do. */
  readonly #changed = new Int32Array(LONGEST_SCAN / 32 + 1);
  readonly #flips = new Int32Array(LONGEST_SCAN + 32);

  /** Finds the changes from sample `from` of the window up to, but not at, sample `to`. */
  scan({ planes, start }: PlaneWindow, from: number, to: number): void {
    const { levels, times } = this;
    let last = levelsAt(planes, from);
    let count = 0;
    if (last !== this.last) {
      levels[0] = last;
      times[count++] = start + from;
    }
    const first = from >> 5;
    const words = ((to + 31) >> 5) - first;
    for (const [index, plane] of planes.entries()) this.#mark(plane, 1 << index, from, to);
    const changed = this.#changed;
    const flips = this.#flips;
    const origin = start + 32 * first;
    for (let word = 0; word < words; word++) {
      for (let bits = changed[word] as number; bits !== 0; bits &= bits - 1) {
        const sample = (word << 5) | (31 - Math.clz32(bits & -bits));
        last ^= flips[sample] as number;
        flips[sample] = 0;
        levels[count] = last;
        times[count++] = origin + sample;
      }
      changed[word] = 0;
    }
    this.count = count;
    this.last = last;
  }

  #mark(plane: Int32Array, mask: number, from: number, to: number): void {
    const changed = this.#changed;
    const flips = this.#flips;
    const first = from >> 5;
    const last = (to - 1) >> 5;
    let before = 0;
    for (let index = first; index <= last; index++) {
      const samples = plane[index] as number;
      let bits = samples ^ ((samples << 1) | before);
      before = samples >>> 31;
      if (bits === 0) continue;
      if (index === first) bits &= -2 << from;
      if (index === last) bits &= -1 >>> -to;
      const word = index - first;
      changed[word] = (changed[word] as number) | bits;
      for (; bits !== 0; bits &= bits - 1) {
        const sample = (word << 5) | (31 - Math.clz32(bits & -bits));
        flips[sample] = (flips[sample] as number) | mask;
      }
    }
  }
}

export function levelsAt(planes: readonly Int32Array[], sample: number): number {
  let levels = 0;
  for (const [index, plane] of planes.entries())
    levels |= (((plane[sample >> 5] ?? 0) >> sample) & 1) << index;
  return levels;
}

/** The changes in windows of so many planes. */
export function tapPlanes(windows: AsyncIterable<PlaneWindow>, planeCount: number): Tap {
  async function* blocks(): AsyncGenerator<Block> {
    const scanner = new PlaneScanner();
    const { levels, times } = scanner;
    for await (const window of windows) {
      const { start, length, offset } = window;
      for (let from = 0; from < length; from += LONGEST_SCAN) {
        const to = Math.min(length, from + LONGEST_SCAN);
        scanner.scan(window, from, to);
        const { count } = scanner;
        if (count > 0 || to === length) yield { levels, times, count, until: start + to, offset };
      }
    }
  }
  return { masks: Array.from({ length: planeCount }, (_, index) => 1 << index), blocks: blocks() };
}
