import type { RunOffer } from "@lcdkit/core/wire";
import { WINDOW } from "../samples/planes.js";
import { kernelBinary } from "./generated/kernel-binary.js";

/** What assembly/index.ts exports. */
interface KernelExports {
  fillTable(): void;
  splitSamples(
    samples: number,
    count: number,
    unitSize: number,
    bits: number,
    planes: number,
    planeCount: number,
    planeSize: number,
  ): void;
  steadyUntil(plane: number, from: number, to: number): number;
  markRuns(runs: number, end: number, sample: number, limit: number, plane: number): number;
  flipsToLevels(plane: number, count: number, level: number): void;
  shiftWords(...numbers: number[]): number;
  readonly reached: { readonly value: number };
  readonly runCount: { readonly value: number };
  readonly lastWordAt: { readonly value: number };
}

/** The samples that `shiftWords` looks back on. */
export const HISTORY = 128;

/** The kernel counts samples in 32 bits, so it takes anything longer than this for a pause. */
const FAR = 2 ** 30;
const PAGE = 2 ** 16;
const PLANE = WINDOW / 8;
const WORDS = 2 ** 14;
/** Each channel has this much room for what its plane is made from. Two of them hold a window of 16-bit samples. */
const INPUT = WINDOW;

let compiled: Promise<WebAssembly.Module> | undefined;

/** The loops that run in WebAssembly, with the memory that they work on. */
export class Kernel {
  readonly planes: readonly Int32Array[];
  readonly #exports: KernelExports;
  readonly #memory: Uint8Array;
  readonly #words: Uint8Array;
  readonly #inputs: number;

  private constructor(module: WebAssembly.Module, channels: number) {
    // The first page holds a table. After it come the planes, the words and the inputs.
    const words = PAGE + channels * PLANE;
    this.#inputs = words + WORDS;
    const memory = new WebAssembly.Memory({
      initial: Math.ceil((this.#inputs + channels * INPUT) / PAGE) + 1,
    });
    this.#exports = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as KernelExports;
    this.#exports.fillTable();
    this.#memory = new Uint8Array(memory.buffer);
    this.#words = this.#memory.subarray(words, words + WORDS);
    this.planes = Array.from(
      { length: channels },
      (_, index) => new Int32Array(memory.buffer, PAGE + index * PLANE, PLANE / 4),
    );
  }

  /** Nothing where WebAssembly with SIMD is missing or forbidden. */
  static async create(channels: number): Promise<Kernel | undefined> {
    try {
      compiled ??= WebAssembly.compile(Uint8Array.from(atob(kernelBinary), (char) => char.charCodeAt(0)));
      return new Kernel(await compiled, channels);
    } catch {
      return undefined;
    }
  }

  /** The room for a channel's input, and for those of the channels after it. */
  input(channel: number): Uint8Array {
    return this.#memory.subarray(this.#inputs + channel * INPUT);
  }

  /** Fills each plane with one bit of the samples in `input(0)`, which have one or two bytes each. */
  split(count: number, unitSize: number, bits: readonly number[]): void {
    const packed = bits.reduceRight((all, bit) => (all << 4) | bit, 0);
    this.#exports.splitSamples(this.#inputs, count, unitSize, packed, PAGE, bits.length, PLANE);
  }

  /** Marks in a channel's plane where the runs in its input start, from byte `at` and from `sample`, up to `limit`. */
  markRuns(
    channel: number,
    at: number,
    end: number,
    sample: number,
    limit: number,
  ): { at: number; sample: number; count: number } {
    const { markRuns, reached, runCount } = this.#exports;
    const input = this.#inputs + channel * INPUT;
    const next = markRuns(input + at, input + end, sample, limit, this.#planeAt(channel));
    return { at: next - input, sample: reached.value, count: runCount.value };
  }

  flipsToLevels(channel: number, count: number, level: number): void {
    this.#exports.flipsToLevels(this.#planeAt(channel), count, level);
  }

  /** The words that go on with a run of data, and the sample at which the last one ends. `start` is the tick of sample 0. */
  shiftWords(
    offer: RunOffer,
    start: number,
    from: number,
    to: number,
  ): { bytes: Uint8Array; sample: number } | undefined {
    const { clockMask, dataMask, wordBits, period, quietBefore, quietAfter, pause } = offer.rules;
    if (reachOf(Math.max(period, quietBefore, quietAfter)) > 63) return undefined;
    let end = to;
    for (let channel = 0; channel < this.planes.length; channel++)
      if (!((clockMask | dataMask) & (1 << channel)))
        end = this.#exports.steadyUntil(this.#planeAt(channel), from, end);
    const wordAt = offer.wordAt - start;
    if (end <= from || wordAt < -FAR) return undefined;
    const count = this.#exports.shiftWords(
      this.#planeAt(31 - Math.clz32(clockMask)),
      this.#planeAt(31 - Math.clz32(dataMask)),
      from,
      end,
      reachOf(period),
      reachOf(quietBefore),
      reachOf(quietAfter),
      Math.min(pause, FAR),
      wordBits,
      offer.word,
      offer.bits,
      wordAt,
      this.#words.byteOffset,
      Math.min(offer.room, WORDS),
    );
    return count > 0
      ? { bytes: this.#words.subarray(0, count), sample: this.#exports.lastWordAt.value }
      : undefined;
  }

  #planeAt(channel: number): number {
    return PAGE + channel * PLANE;
  }
}

/** Two samples are nearer than a limit if they are at most this far apart. */
function reachOf(limit: number): number {
  return Math.max(0, Math.ceil(limit) - 1);
}
