import type { Picture } from "@lcdkit/core";
import type { Colour } from "./colour.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Black, as a word of `wordsOf`. */
export const OPAQUE = 0xff << 24;

export function wordOf([red, green, blue]: Colour): number {
  return OPAQUE | (Math.round(blue) << 16) | (Math.round(green) << 8) | Math.round(red);
}

/** A picture with one 32-bit word a pixel, red in the low byte. It shares the picture's memory where it can. */
export function wordsOf({ width, height, data }: Picture): Int32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : data.slice();
  return new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
}

/** Makes each pixel a square. The last row and column of each square come from `edges`. */
export function enlarge(picture: Picture, scale: number, edges: Picture = picture): Picture {
  if (scale === 1) return picture;
  const [width, height] = [picture.width * scale, picture.height * scale];
  const [faces, rims] = [wordsOf(picture), wordsOf(edges)];
  const words = new Int32Array(width * height);
  for (let y = 0; y < picture.height; y++) {
    const top = y * scale * width;
    const bottom = top + (scale - 1) * width;
    for (let x = 0; x < picture.width; x++) {
      const face = faces[y * picture.width + x] ?? 0;
      const rim = rims[y * picture.width + x] ?? 0;
      for (let across = 0; across < scale; across++) {
        words[top + x * scale + across] = across < scale - 1 ? face : rim;
        words[bottom + x * scale + across] = rim;
      }
    }
    for (let row = top + width; row < bottom; row += width) words.copyWithin(row, top, top + width);
  }
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** Undoes `enlarge`, if that is how the picture was made. `edged` lets the squares' edges differ. */
export function reduce(picture: Picture, { width, height }: Size, edged: boolean): Picture | undefined {
  const scale = picture.width / width;
  if (!Number.isInteger(scale) || picture.height !== height * scale) return undefined;
  const face = edged ? scale - 1 : scale;
  const source = wordsOf(picture);
  const words = new Int32Array(width * height);
  for (let pixel = 0; pixel < words.length; pixel++) {
    const corner = (Math.floor(pixel / width) * picture.width + (pixel % width)) * scale;
    for (let down = 0; down < face; down++) {
      for (let across = 0; across < face; across++) {
        if (source[corner + down * picture.width + across] !== source[corner]) return undefined;
      }
    }
    words[pixel] = source[corner] ?? 0;
  }
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}
