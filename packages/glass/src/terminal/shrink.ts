import type { Size } from "../pixels.js";

/** A picture with a 32-bit word a pixel. */
export interface Words extends Size {
  readonly words: Int32Array;
}

/**
 * Narrows a picture, keeping its shape. This runs once, before the JIT has warmed up, so it reads
 * just the four corners of each new pixel's area and averages all three channels at once.
 */
export function shrink(picture: Words, width: number): Words {
  if (picture.width <= width) return picture;
  const height = Math.max(1, Math.round((picture.height * width) / picture.width));
  const [lefts, rights] = tapsOf(picture.width, width);
  const [tops, bottoms] = tapsOf(picture.height, height);
  const source = picture.words;
  const words = new Int32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const top = (tops[y] ?? 0) * picture.width;
    const bottom = (bottoms[y] ?? 0) * picture.width;
    for (let x = 0; x < width; x++) {
      const left = lefts[x] ?? 0;
      const right = rights[x] ?? 0;
      const a = source[top + left] ?? 0;
      const b = source[top + right] ?? 0;
      const c = source[bottom + left] ?? 0;
      const d = source[bottom + right] ?? 0;
      const upper = (a & b) + (((a ^ b) & 0xfefefe) >> 1);
      const lower = (c & d) + (((c ^ d) & 0xfefefe) >> 1);
      words[at++] = (upper & lower) + (((upper ^ lower) & 0xfefefe) >> 1);
    }
  }
  return { width, height, words };
}

/** Two source pixels for each new one, a quarter of the way in from each side. Up to a half, none is skipped. */
function tapsOf(from: number, to: number): [Int32Array, Int32Array] {
  const [near, far] = [new Int32Array(to), new Int32Array(to)];
  for (let index = 0; index < to; index++) {
    near[index] = ((index + 0.25) * from) / to;
    far[index] = ((index + 0.75) * from) / to;
  }
  return [near, far];
}
