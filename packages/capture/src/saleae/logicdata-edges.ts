import { ByteReader, piecesOf, uint64, viewOf } from "../byte-reader.js";
import type { Edges } from "../samples/merge-edges.js";
import type { ByteSource } from "../source.js";
import { inconsistent } from "./refusal.js";

export interface StoredArray {
  readonly offset: number;
  readonly count: number;
  /** Bytes in an element. */
  readonly width: number;
}

/**
 * A channel of a .logicdata file. Its runs are spread over arrays of 1, 2, 4 and 8 bytes an element: the top
 * bit is the level, and the others are the length. The index says which array goes on from which sample.
 */
export interface StoredChannel {
  readonly number: number;
  readonly samples: number;
  readonly lastEdge: number;
  readonly lastLevel: number;
  readonly runs: readonly StoredArray[];
  readonly index: StoredArray;
}

const BATCH = 2 ** 12;

/** The elements of an array, some thousands at a time. */
class Elements {
  /** Elements taken so far. */
  taken = 0;
  readonly #reader: ByteReader;
  readonly #width: number;
  #view = viewOf(new Uint8Array(0));
  #at = 0;

  constructor(source: ByteSource, { offset, count, width }: StoredArray) {
    this.#reader = new ByteReader(piecesOf(source, offset, count * width));
    this.#width = width;
  }

  get isEmpty(): boolean {
    return this.#at + this.#width > this.#view.byteLength;
  }

  async refill(): Promise<void> {
    this.#view = viewOf(await this.#reader.take(BATCH * this.#width));
    this.#at = 0;
  }

  nextRun(): { level: number; length: number } {
    const top = this.#advance() + this.#width - 1;
    const first = this.#view.getUint8(top);
    let length = first & 0x7f;
    for (let at = top - 1; at > top - this.#width; at--) length = length * 256 + this.#view.getUint8(at);
    return { level: first >> 7, length };
  }

  nextRecord(): { start: number; position: number; type: number } {
    const [view, at] = [this.#view, this.#advance()];
    return { start: uint64(view, at), position: uint64(view, at + 8), type: uint64(view, at + 24) };
  }

  #advance(): number {
    this.taken++;
    this.#at += this.#width;
    return this.#at - this.#width;
  }
}

/** `onProgress` is told the share of the capture that has been read. */
export async function* edgesOf(
  source: ByteSource,
  channel: StoredChannel,
  onProgress: (share: number) => void,
): Edges {
  const check = (holds: boolean, cause: string): void => {
    if (!holds) throw inconsistent(source, cause);
  };
  const arrays = channel.runs.map((array) => new Elements(source, array));
  const index = new Elements(source, channel.index);
  const nextRecord = async (): Promise<ReturnType<Elements["nextRecord"]> | undefined> => {
    if (index.isEmpty) await index.refill();
    return index.isEmpty ? undefined : index.nextRecord();
  };
  const edges = new Float64Array(BATCH);
  let [count, time] = [0, 0];
  let expected: number | undefined;
  for (let record = await nextRecord(); record; ) {
    const runs = arrays[record.type - 1];
    if (record.start !== time || record.position !== runs?.taken)
      throw inconsistent(source, "the index of a channel does not fit its runs");
    record = await nextRecord();
    while (time < (record?.start ?? channel.lastEdge)) {
      if (runs.isEmpty) await runs.refill();
      check(!runs.isEmpty, "a channel has too few runs");
      const { level, length } = runs.nextRun();
      if (expected === undefined) yield opening(level);
      check(level === (expected ?? level), "two runs in a row have the same level");
      expected = level ^ 1;
      time += length;
      edges[count++] = time;
      if (count < BATCH) continue;
      onProgress(time / channel.samples);
      yield edges;
      count = 0;
    }
  }
  const usedUp = arrays.every(({ taken }, type) => taken === channel.runs[type]?.count);
  check(usedUp && time === channel.lastEdge, "the runs of a channel do not end at its last edge");
  yield expected === undefined ? opening(channel.lastLevel) : edges.subarray(0, count);
  return channel.samples;
}

function opening(level: number): Float64Array {
  return new Float64Array(level ? 1 : 2);
}
