import { type Block, ChangeList, type Tap } from "../pins/recording.js";

/**
 * The samples at which one channel flips, in order, in batches that may be used again. It returns the
 * sample at which the channel ends. A channel counts as low before its first sample, and always has
 * an edge there: one if it starts high, two if it starts low.
 */
export type Edges = AsyncGenerator<Float64Array, number>;

/** The part of a capture that counts, in samples. */
export interface Span {
  readonly first: number;
  readonly end: number;
  /** The sample whose time is 0. */
  readonly origin: number;
}

export const wholeSpan: Span = { first: 0, end: Number.POSITIVE_INFINITY, origin: 0 };

const BLOCK = 2 ** 12;

/** Puts channels that were stored apart into one order. `offset` says how far into the file they have come. */
export function mergeEdges(channels: readonly Edges[], span: Span, offset: () => number): Tap {
  return { masks: channels.map((_, index) => 1 << index), blocks: blocksOf(channels, span, offset) };
}

async function* blocksOf(
  channels: readonly Edges[],
  span: Span,
  offset: () => number,
): AsyncGenerator<Block> {
  const merger = new Merger(channels, span);
  try {
    await merger.open();
    while (!merger.ended) {
      merger.merge();
      await merger.refill();
      if (merger.changes.count < BLOCK && !merger.ended) continue;
      yield merger.changes.block(merger.until(), offset());
      merger.changes.clear(BLOCK);
    }
  } finally {
    for (const channel of channels) await channel.return(0);
  }
}

class Merger {
  readonly changes = new ChangeList();
  ended = false;
  readonly #channels: readonly Edges[];
  readonly #span: Span;
  readonly #batches: Float64Array[];
  readonly #indices: Int32Array;
  /** Each channel's next edge; infinite once it has ended. */
  readonly #next: Float64Array;
  /** The channels whose batches are used up, a bit each. */
  #empty: number;
  #levels = 0;
  /** The sample whose edges are being gathered. */
  #sample = 0;
  #lastSample = 0;

  constructor(channels: readonly Edges[], span: Span) {
    this.#channels = channels;
    this.#span = span;
    this.#batches = channels.map(() => new Float64Array(0));
    this.#indices = new Int32Array(channels.length);
    this.#next = new Float64Array(channels.length);
    this.#empty = 2 ** channels.length - 1;
    this.changes.clear(BLOCK);
  }

  /** The capture opens where every channel has begun. */
  async open(): Promise<void> {
    await this.refill();
    this.#sample = Math.max(this.#span.first, ...this.#next.filter(Number.isFinite));
  }

  until(): number {
    const { end, origin } = this.#span;
    return Math.max(this.#sample, this.ended ? Math.min(end, this.#lastSample) : 0) - origin;
  }

  async refill(): Promise<void> {
    for (const [channel, edges] of this.#channels.entries()) {
      while ((this.#empty >> channel) & 1) {
        const { done, value } = await edges.next();
        if (done) this.#lastSample = Math.max(this.#lastSample, value);
        else if (value.length === 0) continue;
        else this.#batches[channel] = value;
        this.#indices[channel] = 0;
        this.#next[channel] = done ? Number.POSITIVE_INFINITY : (value[0] as number);
        this.#empty &= ~(1 << channel);
      }
    }
  }

  /** Goes on until a batch is used up, the block is full or the capture ends. */
  merge(): void {
    const { changes } = this;
    const { end, origin } = this.#span;
    const next = this.#next;
    while (this.#empty === 0 && changes.count < BLOCK) {
      let channel = 0;
      for (let other = 1; other < next.length; other++)
        if ((next[other] as number) < (next[channel] as number)) channel = other;
      const sample = next[channel] ?? Number.POSITIVE_INFINITY;
      if (sample > this.#sample) {
        changes.add(this.#levels, this.#sample - origin);
        this.ended = sample >= end;
        if (this.ended) return;
        this.#sample = sample;
      }
      this.#levels ^= 1 << channel;
      const batch = this.#batches[channel] as Float64Array;
      const index = ++(this.#indices[channel] as number);
      if (index < batch.length) next[channel] = batch[index] as number;
      else this.#empty = 1 << channel;
    }
  }
}
