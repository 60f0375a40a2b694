import type { ByteSource } from "./source.js";

/** Takes bytes in the amounts that a layout needs, from pieces that were cut anywhere. */
export class ByteReader {
  /** Bytes taken so far. */
  position = 0;
  readonly #pieces: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array(0);

  constructor(pieces: AsyncIterable<Uint8Array> | Uint8Array[]) {
    this.#pieces = Array.isArray(pieces) ? pieces.values() : pieces[Symbol.asyncIterator]();
  }

  /** Up to `most` bytes, which last only until the next call. It is empty only at the end. */
  async some(most: number): Promise<Uint8Array> {
    while (this.#held.length === 0) {
      const next = await this.#pieces.next();
      // The last piece may have been freed, and then even an empty part of it cannot be taken.
      if (next.done) return new Uint8Array(0);
      this.#held = next.value;
    }
    const bytes = this.#held.subarray(0, most);
    this.#held = this.#held.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  /** A copy, with fewer than `length` bytes only at the end. */
  async take(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, await this.fill(bytes));
  }

  /** Gives the number of bytes copied, which is short of the target's length only at the end. */
  async fill(target: Uint8Array): Promise<number> {
    let filled = 0;
    while (filled < target.length) {
      const part = await this.some(target.length - filled);
      if (part.length === 0) break;
      target.set(part, filled);
      filled += part.length;
    }
    return filled;
  }

  async skip(length: number): Promise<void> {
    const end = this.position + length;
    while (this.position < end) if ((await this.some(end - this.position)).length === 0) return;
  }

  async close(): Promise<void> {
    await this.#pieces.return?.();
  }
}

/** A part of a file, in pieces of `size` bytes. */
export async function* piecesOf(
  source: ByteSource,
  start: number = 0,
  length: number = Number.POSITIVE_INFINITY,
  size: number = 2 ** 16,
): AsyncGenerator<Uint8Array> {
  for (let done = 0; done < length; ) {
    const piece = await source.read(start + done, Math.min(size, length - done));
    if (piece.length === 0) return;
    done += piece.length;
    yield piece;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Little-endian. A value too large to count with is cut down to one that is still past every limit. */
export function uint64(view: DataView, at: number): number {
  return Math.min(view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32, 2 ** 52);
}

/** One character for each byte, to search binary data with a pattern. */
export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}
