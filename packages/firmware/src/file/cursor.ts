const decoder = new TextDecoder();

/** Reads little-endian values one after another. Reading past the end throws a `RangeError`. */
export class Cursor {
  offset: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, offset: number = 0) {
    this.#bytes = bytes;
    this.offset = offset;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.#bytes.length;
  }

  byte(): number {
    const byte = this.#bytes[this.offset++];
    if (byte === undefined) throw new RangeError("The data ends too early.");
    return byte;
  }

  unsigned(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value += this.byte() * 256 ** index;
    return value;
  }

  /** LEB128: seven bits a byte, for as long as the top bit is set. */
  variable(isSigned: boolean = false): number {
    for (let [value, weight] = [0, 1]; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return isSigned && byte & 0x40 ? value - 128 * weight : value;
    }
  }

  /** Text that ends with a zero byte. */
  text(): string {
    const start = this.offset;
    while (this.byte() !== 0);
    return decoder.decode(this.#bytes.subarray(start, this.offset - 1));
  }

  take(length: number): Uint8Array {
    if (!(this.offset + length <= this.#bytes.length)) throw new RangeError("The data ends too early.");
    this.offset += length;
    return this.#bytes.subarray(this.offset - length, this.offset);
  }
}
