import { concatBytes, type Rectangle } from "@lcdkit/core";
import { GifWriter } from "omggif";
import type { Size } from "../pixels.js";
import { indexColours } from "./palette.js";

export interface GifFrame {
  /** A word a pixel, red in the low byte. */
  readonly words: Int32Array;
  /** Hundredths of a second. */
  readonly delay: number;
}

/** A GIF that loops. Each frame holds only the rectangle that changed, with a palette of its own. */
export function encodeGif(frames: readonly GifFrame[], { width, height }: Size): Uint8Array {
  // A pixel takes 12 bits at most. The buffer is emptied after each frame.
  const buffer = new Uint8Array(2 * width * height + 2048);
  const writer = new GifWriter(buffer, width, height, { loop: 0 });
  const parts = frames.map(({ words, delay }, index) => {
    const area = changedArea(words, frames[index - 1]?.words, width);
    const { palette, indices } = indexColours(coloursIn(words, width, area));
    // The library's types ask for an array; it only indexes what it is given.
    const pixels = indices as unknown as number[];
    const end = writer.addFrame(area.x, area.y, area.width, area.height, pixels, {
      palette,
      delay,
      disposal: 1,
    });
    writer.setOutputBufferPosition(0);
    return buffer.slice(0, end);
  });
  return concatBytes([...parts, buffer.slice(0, writer.end())]);
}

function changedArea(words: Int32Array, before: Int32Array | undefined, width: number): Rectangle {
  if (!before) return { x: 0, y: 0, width, height: words.length / width };
  let [left, right, first, last] = [width, 0, -1, 0];
  for (let at = 0; at < words.length; at++) {
    if (words[at] === before[at]) continue;
    left = Math.min(left, at % width);
    right = Math.max(right, at % width);
    if (first < 0) first = at;
    last = at;
  }
  if (first < 0) return { x: 0, y: 0, width: 1, height: 1 };
  const top = Math.floor(first / width);
  return { x: left, y: top, width: right - left + 1, height: Math.floor(last / width) - top + 1 };
}

function coloursIn(words: Int32Array, width: number, area: Rectangle): Int32Array {
  const colours = new Int32Array(area.width * area.height);
  for (let y = 0, to = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++) {
      const word = words[(area.y + y) * width + area.x + x] ?? 0;
      colours[to++] = ((word & 255) << 16) | (word & 0xff00) | ((word >> 16) & 255);
    }
  }
  return colours;
}
