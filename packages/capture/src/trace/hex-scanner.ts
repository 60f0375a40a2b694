import { CR, LF } from "../text-blocks.js";

const SEPARATOR = 16;
const END = 17;
const OTHER = 18;
const SLAB = 2 ** 16;

/** Reads plainly written hex bytes straight from a block, which is what makes long traces fast. */
export class HexScanner {
  /** Where the last scan stopped: at a comment or the line's end. */
  end = 0;
  readonly #classes = new Uint8Array(256).fill(OTHER);
  #slab = new Uint8Array(0);
  #used = 0;

  constructor() {
    for (let digit = 0; digit < 16; digit++) {
      this.#classes[digit.toString(16).charCodeAt(0)] = digit;
      this.#classes[digit.toString(16).toUpperCase().charCodeAt(0)] = digit;
    }
    for (const code of [0x20, 0x09, 0x2c]) this.#classes[code] = SEPARATOR;
    for (const code of [LF, CR, 0x23]) this.#classes[code] = END;
  }

  /** The bytes from `start` to the end of the line, or nothing if the line needs a closer look. */
  scan(text: Uint8Array, start: number): Uint8Array | undefined {
    const classes = this.#classes;
    if (classes[text[start] ?? 0] !== SEPARATOR && classes[text[start] ?? 0] !== END) return undefined;
    const most = (text.length - start) >> 1;
    if (this.#slab.length - this.#used < most) [this.#slab, this.#used] = [new Uint8Array(most + SLAB), 0];
    const slab = this.#slab;
    let used = this.#used;
    let index = start;
    for (;;) {
      let value = classes[text[index] ?? 0] ?? OTHER;
      if (value === SEPARATOR) {
        index++;
        continue;
      }
      if (value === END) break;
      if (value === 0 && ((text[index + 1] ?? 0) | 0x20) === 0x78) {
        index += 2;
        value = classes[text[index] ?? 0] ?? OTHER;
      }
      if (value > 15) return undefined;
      let next = classes[text[++index] ?? 0] ?? OTHER;
      if (next < 16) {
        value = (value << 4) | next;
        next = classes[text[++index] ?? 0] ?? OTHER;
      }
      if (next === SEPARATOR) index++;
      else if (next !== END) return undefined;
      slab[used++] = value;
    }
    const bytes = slab.subarray(this.#used, used);
    this.#used = used;
    this.end = index;
    return bytes;
  }
}
