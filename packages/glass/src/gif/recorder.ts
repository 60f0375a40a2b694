import type { Picture } from "@lcdkit/core";
import { type Size, wordsOf } from "../pixels.js";
import { encodeGif } from "./encode.js";

interface Frame {
  readonly words: Int32Array;
  readonly seconds: number;
}

const MAX_FRAMES = 200;
const MAX_BYTES = 128 * 1024 * 1024;

/** Delays in hundredths of a second. Most traffic takes no simulated time, and some of it waits for minutes. */
const SHORTEST_DELAY = 5;
const LONGEST_DELAY = 200;
/** A few frames in no time are spread over this long, so that each can be seen. */
const SHORTEST_FILM = 200;
const LONGEST_STEP = 50;

/** Records how a picture changes. However long that goes on, it keeps at most 200 frames, evenly spread. */
export class GifRecorder {
  #size: Size | undefined;
  #kept: Frame[] = [];
  #latest: Frame | undefined;
  #changes = 0;
  /** One change in this many is kept. */
  #stride = 1;

  /** Copies the picture, unless it is the same as the last. `seconds` is the simulated time. */
  add(picture: Picture, seconds: number): void {
    this.#size ??= { width: picture.width, height: picture.height };
    const { width, height } = this.#size;
    if (picture.width !== width || picture.height !== height) {
      throw new RangeError(
        `Every picture must be ${width} x ${height}, not ${picture.width} x ${picture.height}.`,
      );
    }
    const words = wordsOf(picture);
    if (this.#latest && same(words, this.#latest.words)) return;
    this.#latest = { words: words.slice(), seconds };
    if (this.#changes++ % this.#stride !== 0) return;
    this.#kept.push(this.#latest);
    if (this.#kept.length < Math.min(MAX_FRAMES, Math.max(4, MAX_BYTES / words.byteLength))) return;
    this.#kept = this.#kept.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }

  /** The GIF so far, which rests on the last picture before it loops. */
  finish(): Uint8Array {
    if (!this.#size || !this.#latest) throw new RangeError("A GIF needs at least one picture.");
    const frames = [...this.#kept, this.#latest].filter(({ words }, index, all) => {
      const before = all[index - 1];
      return !before || !same(words, before.words);
    });
    const shortest = Math.max(SHORTEST_DELAY, Math.min(LONGEST_STEP, SHORTEST_FILM / frames.length));
    const timed = frames.map(({ words, seconds }, index) => {
      const lasts = 100 * ((frames[index + 1]?.seconds ?? Infinity) - seconds);
      // Simulated time is followed wherever it is slow enough to watch.
      return {
        words,
        delay: Math.round(lasts >= SHORTEST_DELAY - 0.5 ? Math.min(lasts, LONGEST_DELAY) : shortest),
      };
    });
    return encodeGif(timed, this.#size);
  }
}

function same(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
