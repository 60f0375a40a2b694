import { concatBytes } from "@lcdkit/core";
import { ByteReader, latin1, uint64, viewOf } from "../byte-reader.js";
import type { Edges } from "../samples/merge-edges.js";
import type { ByteSource } from "../source.js";
import { inconsistent, refusal } from "./refusal.js";

// A channel of a .sal file is a header and then chunks. A chunk is a series of runs, between which the
// level flips. A run is its length less one, most significant group of bits first: 6 bits in its first
// byte, where bit 6 says that more follow, and 7 bits in each later byte, where bit 7 says so.

export interface ChannelHeader {
  readonly version: number;
  readonly sampleRate: number;
  /** The samples to keep, if the user has trimmed the capture. */
  readonly first: number;
  readonly end: number;
  readonly chunks: number;
}

interface Chunk {
  readonly first: number;
  readonly end: number;
  /** Bytes of runs. */
  readonly length: number;
}

/** One or more whole runs of a chunk. */
export interface Runs {
  readonly bytes: Uint8Array;
  readonly chunk: Chunk;
  /** The level of the first of them, if it opens the chunk. */
  readonly level: number | undefined;
  readonly closes: boolean;
}

const NEWEST_VERSION = 3;
/** The type of data that a .sal file holds. The published binary export has 0 or 1 here. */
const RUN_LENGTHS = 100;
const PIECE = 2 ** 16;
/** Eight bytes hold more samples than any capture has. */
const LONGEST_RUN = 8;
/** Version 1 has the level after the runs, which must be held until then. Real chunks have a few kilobytes. */
const LONGEST_OLD_CHUNK = 2 ** 24;

/** Reads one `digital-N.bin`. */
export class SalChannel {
  readonly reader: ByteReader;
  readonly #source: ByteSource;

  constructor(source: ByteSource, pieces: AsyncIterable<Uint8Array>) {
    this.#source = source;
    this.reader = new ByteReader(pieces);
  }

  async header(): Promise<ChannelHeader> {
    const bytes = await this.#take(41);
    const view = viewOf(bytes);
    const version = view.getUint32(8, true);
    this.#check(latin1(bytes.subarray(0, 8)) === "<SALEAE>", "a channel does not start with <SALEAE>");
    if (version < 1 || version > NEWEST_VERSION)
      throw refusal(
        this.#source,
        `this .sal file has version ${version}, and only 1 to ${NEWEST_VERSION} can be read`,
      );
    this.#check(
      view.getUint32(12, true) === RUN_LENGTHS && bytes[16] === 1,
      "a channel is of an unknown type",
    );
    const sampleRate = view.getFloat64(17, true);
    this.#check(sampleRate >= 1 && sampleRate < 1e15, "a channel has no sample rate");
    const first = (await this.#optional()) ?? 0;
    const end = (await this.#optional()) ?? Number.POSITIVE_INFINITY;
    return { version, sampleRate, first, end, chunks: await this.#number() };
  }

  async *runs(sampleRate: number): AsyncGenerator<Runs> {
    try {
      const { version, chunks, sampleRate: own } = await this.header();
      this.#check(own === sampleRate, "the channels differ in their sample rates");
      let chunk: Chunk | undefined;
      for (let count = 0; count < chunks; count++) {
        const view = viewOf(await this.#take(version === 1 ? 48 : 26));
        const first = uint64(view, 0);
        this.#check(first === (chunk?.end ?? first), "a chunk does not start where the one before ends");
        chunk = { first, end: uint64(view, 8), length: uint64(view, view.byteLength - 8) };
        this.#check(chunk.length > 0 || chunk.end === first, "a chunk has no runs");
        if (version === 1) yield* this.#oldRuns(chunk);
        else yield* this.#runs(this.reader, chunk, view.getUint16(16, true));
      }
      this.#check((await this.reader.some(1)).length === 0, "a channel goes on after its last chunk");
    } finally {
      await this.reader.close();
    }
  }

  async *edges(sampleRate: number): Edges {
    const edges = new Float64Array(PIECE + LONGEST_RUN + 1);
    let time = 0;
    let level: number | undefined;
    for await (const runs of this.runs(sampleRate)) {
      const { bytes } = runs;
      let count = 0;
      if (level === undefined) {
        time = edges[count++] = runs.chunk.first;
        level = 1;
      }
      // Every run starts with an edge, unless it opens a chunk at the level at which the last one ended.
      for (let at = 0, flips = runs.level !== level; at < bytes.length; flips = true) {
        let byte = bytes[at++] as number;
        let length = byte & 0x3f;
        for (let more = byte >= 0x40; more; more = byte >= 0x80) {
          byte = bytes[at++] as number;
          length = length * 128 + (byte & 0x7f);
        }
        if (flips) {
          edges[count++] = time;
          level ^= 1;
        }
        time += length + 1;
      }
      this.checkEnd(runs, time);
      yield edges.subarray(0, count);
    }
    return time;
  }

  /** `reached` is the sample at which these runs were found to end. */
  checkEnd({ chunk, closes }: Runs, reached: number): void {
    this.#check(
      closes ? reached === chunk.end : reached < chunk.end,
      "the runs of a chunk do not add up to its length",
    );
  }

  async *#oldRuns(chunk: Chunk): AsyncGenerator<Runs> {
    this.#check(chunk.length <= LONGEST_OLD_CHUNK, "a chunk is over 16 MB long");
    const bytes = await this.#take(chunk.length);
    const entries = await this.#number();
    this.#check(entries > 0, "a chunk has no index");
    const level = viewOf(await this.#take(20)).getUint32(16, true);
    await this.reader.skip(20 * (entries - 1));
    yield* this.#runs(new ByteReader([bytes]), chunk, level);
  }

  async *#runs(reader: ByteReader, chunk: Chunk, opening: number): AsyncGenerator<Runs> {
    this.#check(opening <= 1, "a level is neither 0 nor 1");
    let level: number | undefined = opening;
    let rest: Uint8Array = new Uint8Array(0);
    for (let left = chunk.length; left > 0; ) {
      const piece = await reader.some(Math.min(left, PIECE));
      left -= piece.length;
      const bytes = rest.length > 0 ? concatBytes([rest, piece]) : piece;
      const whole = endOfWholeRuns(bytes);
      rest = new Uint8Array(bytes.subarray(whole));
      this.#check(piece.length > 0 && rest.length < (left > 0 ? LONGEST_RUN : 1), "a run is cut short");
      if (whole === 0) continue;
      yield { bytes: bytes.subarray(0, whole), chunk, level, closes: left === 0 };
      level = undefined;
    }
  }

  async #optional(): Promise<number | undefined> {
    const [present] = await this.#take(1);
    this.#check(present === 0 || present === 1, "the header of a channel is not as expected");
    return present ? this.#number() : undefined;
  }

  async #number(): Promise<number> {
    return uint64(viewOf(await this.#take(8)), 0);
  }

  async #take(length: number): Promise<Uint8Array> {
    const bytes = await this.reader.take(length);
    this.#check(bytes.length === length, "a channel is cut short");
    return bytes;
  }

  #check(holds: boolean, cause: string): void {
    if (!holds) throw inconsistent(this.#source, cause);
  }
}

function endOfWholeRuns(bytes: Uint8Array): number {
  // A byte under 0x40 ends a run wherever it stands, so only what follows the last of them needs a look.
  let whole = bytes.findLastIndex((byte) => byte < 0x40) + 1;
  for (let at = whole + 1; at < bytes.length; at++) if ((bytes[at] as number) < 0x80) whole = ++at;
  return whole;
}
