import { type Chunk, damaged } from "./chunks.js";
import type { Header } from "./header.js";

/** Turns one pixel of an unfiltered line into RGBA, at `to` in `pixels`. */
export type PixelWriter = (line: Uint8Array, index: number, pixels: Uint8ClampedArray, to: number) => void;

export function pixelWriter(header: Header, chunks: readonly Chunk[]): PixelWriter {
  const { depth, channels } = header;
  const transparency = chunks.find(({ type }) => type === "tRNS")?.data;
  if (header.indexed)
    return paletteWriter(depth, chunks.find(({ type }) => type === "PLTE")?.data, transparency);

  if (depth === 8 && channels === 3 && !transparency) return writePlainPixel;

  const gain = 255 / (2 ** depth - 1);
  const stride = channels < 3 ? 0 : 1;
  // Without an alpha channel, one colour may be marked as transparent.
  const [keyRed, keyGreen, keyBlue] = [0, stride, 2 * stride].map((index) =>
    transparency ? sampleAt(transparency, index, 16) : -1,
  );
  return (line, index, pixels, to) => {
    const first = index * channels;
    const red = sampleAt(line, first, depth);
    const green = sampleAt(line, first + stride, depth);
    const blue = sampleAt(line, first + 2 * stride, depth);
    pixels[to] = red * gain;
    pixels[to + 1] = green * gain;
    pixels[to + 2] = blue * gain;
    if (channels % 2 === 0) pixels[to + 3] = sampleAt(line, first + channels - 1, depth) * gain;
    else pixels[to + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
  };
}

/** The format that lcdkit writes, so every picture test reads it. */
const writePlainPixel: PixelWriter = (line, index, pixels, to) => {
  pixels[to] = line[3 * index] ?? 0;
  pixels[to + 1] = line[3 * index + 1] ?? 0;
  pixels[to + 2] = line[3 * index + 2] ?? 0;
  pixels[to + 3] = 255;
};

function paletteWriter(depth: number, palette?: Uint8Array, alphas?: Uint8Array): PixelWriter {
  if (!palette) throw damaged("its palette is missing");
  return (line, index, pixels, to) => {
    const entry = sampleAt(line, index, depth);
    if (entry * 3 + 3 > palette.length) throw damaged(`a pixel has colour ${entry}, which its palette lacks`);
    for (let channel = 0; channel < 3; channel++) pixels[to + channel] = palette[entry * 3 + channel] ?? 0;
    pixels[to + 3] = alphas?.[entry] ?? 255;
  };
}

function sampleAt(line: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return line[index] ?? 0;
  if (depth === 16) return ((line[2 * index] ?? 0) << 8) | (line[2 * index + 1] ?? 0);
  const bit = index * depth;
  return ((line[bit >> 3] ?? 0) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** Undoes a line's filter in place. `step` is the distance in bytes to the pixel on the left. */
export function unfilter(filter: number, line: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw damaged(`a line has the unknown filter ${filter}`);
  for (let at = 0; filter > 0 && at < line.length; at++) {
    const left = at < step ? 0 : (line[at - step] ?? 0);
    const up = above[at] ?? 0;
    let guess = filter === 1 ? left : up;
    if (filter === 3) guess = (left + up) >> 1;
    if (filter === 4) guess = paeth(left, up, at < step ? 0 : (above[at - step] ?? 0));
    line[at] = (line[at] ?? 0) + guess;
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}
