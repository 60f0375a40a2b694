import type { Picture } from "@lcdkit/core";
import type { Colour } from "./colour.js";
import type { Size } from "./pixels.js";

/** The source pixels that make one new pixel, along one axis. */
interface Taps {
  readonly first: number;
  readonly weights: readonly number[];
}

/** Lays a picture over an opaque ground. */
export function flatten(picture: Picture, ground: Colour): Picture {
  const data = new Uint8ClampedArray(picture.data);
  for (let at = 0; at < data.length; at += 4) {
    const opacity = (data[at + 3] ?? 0) / 255;
    if (opacity === 1) continue;
    for (let channel = 0; channel < 3; channel++) {
      data[at + channel] = (data[at + channel] ?? 0) * opacity + (ground[channel] ?? 0) * (1 - opacity);
    }
    data[at + 3] = 255;
  }
  return { width: picture.width, height: picture.height, data };
}

/** Makes an opaque picture as large as fits, keeping its shape, and centres it on a ground. */
export function fit(picture: Picture, { width, height }: Size, ground: Colour): Picture {
  const ratio = Math.min(width / picture.width, height / picture.height);
  const fitted = (length: number): number => Math.max(1, Math.round(length * ratio));
  const inner = resize(picture, fitted(picture.width), fitted(picture.height));
  const [left, top] = [(width - inner.width) >> 1, (height - inner.height) >> 1];
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < inner.height; y++) {
    const row = inner.data.subarray(y * inner.width * 4, (y + 1) * inner.width * 4);
    data.set(row, ((top + y) * width + left) * 4);
  }
  return flatten({ width, height, data }, ground);
}

/** Each new pixel is the mean of the area that it covers, which neither drops thin lines nor blurs pixel art. */
function resize(picture: Picture, width: number, height: number): Picture {
  const columns = tapsOf(picture.width, width);
  const data = new Uint8ClampedArray(width * height * 4);
  const line = new Float32Array(picture.width * 4);
  tapsOf(picture.height, height).forEach((rows, y) => {
    line.fill(0);
    rows.weights.forEach((weight, tap) => {
      const start = (rows.first + tap) * line.length;
      for (let at = 0; at < line.length; at++)
        line[at] = (line[at] ?? 0) + weight * (picture.data[start + at] ?? 0);
    });
    columns.forEach(({ first, weights }, x) => {
      for (let channel = 0; channel < 4; channel++) {
        data[(y * width + x) * 4 + channel] = weights.reduce(
          (sum, weight, tap) => sum + weight * (line[(first + tap) * 4 + channel] ?? 0),
          0,
        );
      }
    });
  });
  return { width, height, data };
}

function tapsOf(from: number, to: number): Taps[] {
  return Array.from({ length: to }, (_, index) => {
    const [start, end] = [(index * from) / to, ((index + 1) * from) / to];
    const first = Math.floor(start);
    const weights = Array.from(
      { length: Math.ceil(end) - first },
      (_, tap) => (Math.min(end, first + tap + 1) - Math.max(start, first + tap)) / (end - start),
    );
    return { first, weights };
  });
}
