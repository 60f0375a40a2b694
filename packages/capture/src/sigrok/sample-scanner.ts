import { concatBytes } from "@lcdkit/core";

/** Samples in one block: its changes then stay in the processor's cache. */
const BLOCK = 2 ** 15;

/** Finds the samples that differ from the one before. Idle stretches go by four bytes at a time. */
export class SampleScanner {
  /** The bit of each channel in `levels`. */
  readonly masks: readonly number[];
  readonly levels = new Int32Array(2 * BLOCK + 8);
  readonly times = new Float64Array(2 * BLOCK + 8);
  count = 0;
  /** Samples so far. */
  position = 0;
  readonly #unitSize: number;
  readonly #bits: readonly number[];
  readonly #mask: number;
  #last = 0;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(unitSize: number, bits: readonly number[]) {
    this.#unitSize = unitSize;
    this.#bits = bits;
    this.masks = bits.map((bit, index) => 1 << (unitSize <= 2 ? bit : index));
    this.#mask = this.masks.reduce((all, mask) => all | mask, 0);
  }

  /** Takes a piece cut anywhere, and yields whenever `count` changes are ready. */
  *scan(piece: Uint8Array): Generator<void> {
    const unit = this.#unitSize;
    const bytes = this.#rest.length > 0 || piece.byteOffset % 4 ? concatBytes([this.#rest, piece]) : piece;
    const whole = bytes.length - (bytes.length % unit);
    const step = BLOCK * unit;
    this.#rest = bytes.slice(whole);
    this.count = 0;
    // The first sample counts as a change.
    if (this.position === 0)
      this.#last = unit > 2 ? -1 : ~((bytes[0] ?? 0) | ((bytes[1] ?? 0) << 8)) & this.#mask;
    for (let start = 0; start < whole; start += step) {
      const end = Math.min(start + step, whole);
      const wordCount = unit <= 2 ? (end - start) >> 2 : 0;
      const words = new Int32Array(bytes.buffer, bytes.byteOffset + start, wordCount);
      if (unit === 1) this.#scanBytes(words);
      if (unit === 2) this.#scanPairs(words);
      this.#scanSingly(bytes, start + 4 * wordCount, end);
      if (this.count < BLOCK / 4 && end < whole) continue;
      yield;
      this.count = 0;
    }
  }

  // Every sample is stored, and the count moves on only past a change: data is noise to a branch predictor.
  #scanBytes(words: Int32Array): void {
    const { levels, times } = this;
    const mask = Math.imul(this.#mask, 0x01010101);
    const origin = this.position;
    let count = this.count | 0;
    let last = this.#last | 0;
    for (let index = 0; index < words.length; index++) {
      const four = (words[index] as number) & mask;
      const changes = four ^ ((four << 8) | last);
      if (changes === 0) continue;
      const time = origin + 4 * index;
      levels[count] = four & 0xff;
      times[count] = time;
      count = (count + (((changes & 0xff) + 0xff) >> 8)) | 0;
      levels[count] = (four >> 8) & 0xff;
      times[count] = time + 1;
      count = (count + ((((changes >> 8) & 0xff) + 0xff) >> 8)) | 0;
      levels[count] = (four >> 16) & 0xff;
      times[count] = time + 2;
      count = (count + ((((changes >> 16) & 0xff) + 0xff) >> 8)) | 0;
      last = four >>> 24;
      levels[count] = last;
      times[count] = time + 3;
      count = (count + (((changes >>> 24) + 0xff) >> 8)) | 0;
    }
    this.count = count;
    this.#last = last;
    this.position += 4 * words.length;
  }

  #scanPairs(words: Int32Array): void {
    const { levels, times } = this;
    const mask = Math.imul(this.#mask, 0x00010001);
    const origin = this.position;
    let count = this.count | 0;
    let last = this.#last | 0;
    for (let index = 0; index < words.length; index++) {
      const two = (words[index] as number) & mask;
      const changes = two ^ ((two << 16) | last);
      if (changes === 0) continue;
      const time = origin + 2 * index;
      levels[count] = two & 0xffff;
      times[count] = time;
      count = (count + (((changes & 0xffff) + 0xffff) >> 16)) | 0;
      last = two >>> 16;
      levels[count] = last;
      times[count] = time + 1;
      count = (count + (((changes >>> 16) + 0xffff) >> 16)) | 0;
    }
    this.count = count;
    this.#last = last;
    this.position += 2 * words.length;
  }

  #scanSingly(bytes: Uint8Array, start: number, end: number): void {
    const unit = this.#unitSize;
    for (let at = start; at < end; at += unit, this.position++) {
      let same = at > start;
      for (let byte = at; same && byte < at + unit; byte++) same = bytes[byte] === bytes[byte - unit];
      if (same) continue;
      let levels = 0;
      for (let index = 0; index < this.#bits.length; index++) {
        const bit = this.#bits[index] ?? 0;
        levels |= -(((bytes[at + (bit >> 3)] ?? 0) >> (bit & 7)) & 1) & (this.masks[index] ?? 0);
      }
      if (levels === this.#last) continue;
      this.#last = this.levels[this.count] = levels;
      this.times[this.count++] = this.position;
    }
  }
}
