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
    this.#rest = new Uint8Array(bytes.subarray(whole));
    this.count = 0;
    // The first sample counts as a change.
    if (this.position === 0)
      this.#last = unit > 2 ? -1 : ~((bytes[0] ?? 0) | ((bytes[1] ?? 0) << 8)) & this.#mask;
    for (let start = 0; start < whole; start += step) {
      const end = Math.min(start + step, whole);
      const wordCount = unit <= 2 ? (end - start) >> 2 : 0;
      const words = new Int32Array(bytes.buffer, bytes.byteOffset + start, wordCount);
      if (wordCount > 0) this.#scanWords(words);
      this.#scanSingly(bytes, start + 4 * wordCount, end);
      if (this.count < BLOCK / 4 && end < whole) continue;
      yield;
      this.count = 0;
    }
  }

  /** Samples of one or two bytes, a 32-bit word at a time. */
  #scanWords(words: Int32Array): void {
    const { levels, times } = this;
    const width = 8 * this.#unitSize;
    const widthLog = 2 + this.#unitSize;
    const ones = (1 << width) - 1;
    const mask = Math.imul(this.#mask, width === 8 ? 0x01010101 : 0x00010001);
    const origin = +this.position;
    let count = this.count | 0;
    let last = this.#last | 0;
    for (let index = 0; index < words.length; index++) {
      const samples = (words[index] as number) & mask;
      let changes = samples ^ ((samples << width) | last);
      if (changes === 0) continue;
      last = (samples >> (32 - width)) & ones;
      do {
        const shift = (31 - Math.clz32(changes & -changes)) & -width;
        levels[count] = (samples >> shift) & ones;
        times[count] = origin + (((index << 5) | shift) >> widthLog);
        count = (count + 1) | 0;
        changes &= ~(ones << shift);
      } while (changes !== 0);
    }
    this.count = count;
    this.#last = last;
    this.position += (4 * words.length) / this.#unitSize;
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
