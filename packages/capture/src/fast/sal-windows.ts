import type { Runs, SalChannel } from "../saleae/sal-channel.js";
import type { Span } from "../samples/merge-edges.js";
import { type PlaneWindow, WINDOW } from "../samples/planes.js";
import type { Kernel } from "./kernel.js";

/** Planes from the runs of a .sal file. Stretches in which no run starts are left out. */
export async function* salWindows(
  channels: readonly SalChannel[],
  sampleRate: number,
  span: Span,
  kernel: Kernel,
  offset: () => number,
): AsyncGenerator<PlaneWindow> {
  const painters = channels.map((channel, index) => new Painter(channel, sampleRate, kernel, index));
  const nextRun = (): number => Math.min(...painters.map(({ next }) => next));
  try {
    for (const painter of painters) await painter.load();
    // The capture opens where every channel has begun. What comes before that only sets the levels.
    const opening = Math.max(span.first, ...painters.map(({ next }) => next).filter(Number.isFinite));
    for (let start = nextRun(); start < opening; start = nextRun())
      for (const painter of painters) await painter.paint(start, Math.min(WINDOW, opening - start));
    for (let start = opening, end = span.end; start < end; ) {
      for (const painter of painters) await painter.paint(start, Math.min(WINDOW, end - start));
      if (nextRun() === Number.POSITIVE_INFINITY)
        end = Math.min(end, Math.max(...painters.map(({ reached }) => reached)));
      const length = Math.min(WINDOW, end - start);
      yield { planes: kernel.planes, start: start - span.origin, length, offset: offset() };
      // A last window of one sample takes the time to the very end.
      start = Math.max(start + WINDOW, Math.min(nextRun(), end - 1));
    }
  } finally {
    for (const painter of painters) await painter.close();
  }
}

/** Paints one channel's runs into its plane, a window at a time. */
class Painter {
  /** The sample at which the runs so far end. */
  reached = 0;
  readonly #channel: SalChannel;
  readonly #pieces: AsyncGenerator<Runs>;
  readonly #kernel: Kernel;
  readonly #index: number;
  /** The runs that are in the kernel's input, and how many of their bytes are painted. Nothing once all are. */
  #runs: Runs | undefined;
  #at = 0;
  #level = 0;

  constructor(channel: SalChannel, sampleRate: number, kernel: Kernel, index: number) {
    this.#channel = channel;
    this.#pieces = channel.runs(sampleRate);
    this.#kernel = kernel;
    this.#index = index;
  }

  /** The sample at which the next run starts. */
  get next(): number {
    return this.#runs ? this.reached : Number.POSITIVE_INFINITY;
  }

  async load(): Promise<void> {
    const { done, value } = await this.#pieces.next();
    this.#runs = done ? undefined : value;
    this.#at = 0;
    if (done) return;
    this.#kernel.input(this.#index).set(value.bytes);
    if (value.level !== undefined) this.reached = value.chunk.first;
  }

  async paint(start: number, length: number): Promise<void> {
    const plane = this.#kernel.planes[this.#index] as Int32Array;
    const before = this.#level;
    plane.fill(0);
    while (this.#runs && this.reached < start + length) {
      const runs = this.#runs;
      const sample = this.reached - start;
      if (this.#at === 0 && runs.level === this.#level) {
        // The chunk opens with no edge, so this undoes the flip that its first run is about to get.
        (plane[sample >> 5] as number) ^= 1 << sample;
        this.#level ^= 1;
      }
      const marked = this.#kernel.markRuns(this.#index, this.#at, runs.bytes.length, sample, length);
      this.#at = marked.at;
      this.reached = start + marked.sample;
      this.#level ^= marked.count & 1;
      const isDone = marked.at === runs.bytes.length;
      this.#channel.checkEnd({ ...runs, closes: runs.closes && isDone }, this.reached);
      if (isDone) await this.load();
    }
    this.#kernel.flipsToLevels(this.#index, length, before);
  }

  async close(): Promise<void> {
    await this.#pieces.return(undefined);
  }
}
