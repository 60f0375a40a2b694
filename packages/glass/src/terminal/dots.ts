import { luma, parseColour } from "../colour.js";
import { monochromeTint } from "../module.js";
import { OPAQUE, type Size, wordOf } from "../pixels.js";
import type { Words } from "./shrink.js";

/** A picture as 1 for ink and 0 for none. */
export interface Dots extends Size {
  readonly dots: Uint8Array;
}

/** The two colours of a monochrome picture, as words. They are the same if it is blank. */
export interface Tones {
  readonly ground: number;
  readonly ink: number;
}

/** The picture's colours, if it has no more than two. */
export function tonesOf({ words }: Words): Tones | undefined {
  const first = words[0] ?? 0;
  let second = first;
  let firsts = 0;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? 0;
    if (word === first) firsts++;
    else if (second === first) second = word;
    else if (word !== second) return undefined;
  }
  // On a raw picture and a plain glass, ink is what is on, however much of it there is.
  for (const tones of [
    { ground: OPAQUE, ink: -1 },
    { ground: wordOf(parseColour(monochromeTint.bright)), ink: wordOf(parseColour(monochromeTint.dark)) },
  ]) {
    if ([first, second].every((word) => word === tones.ground || word === tones.ink)) return tones;
  }
  return 2 * firsts >= words.length ? { ground: first, ink: second } : { ground: second, ink: first };
}

export function exactDots({ width, height, words }: Words, { ground }: Tones): Dots {
  const dots = new Uint8Array(words.length);
  for (let at = 0; at < words.length; at++) if (words[at] !== ground) dots[at] = 1;
  return { width, height, dots };
}

/** Each digit is a threshold of a 4 x 4 ordered dither, in sixteenths. */
const BAYER = "082ac4e63b19f7d5";

/** Inks each pixel by how far it is from the ground, so that shapes stand out whatever their colour. */
export function ditheredDots({ width, height, words }: Words, ground = groundOf(words)): Dots {
  const thresholds = Uint8Array.from(BAYER, (digit) => 30 + 7 * Number.parseInt(digit, 16));
  const [red, green, blue] = [ground & 255, (ground >> 8) & 255, (ground >> 16) & 255];
  const dots = new Uint8Array(words.length);
  let [last, distance] = [ground, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const word = words[at] ?? 0;
      if (word === ground) continue;
      if (word !== last) {
        const r = Math.abs((word & 255) - red);
        const g = Math.abs(((word >> 8) & 255) - green);
        const b = Math.abs(((word >> 16) & 255) - blue);
        distance = 0.7 * luma(r, g, b) + 0.3 * Math.max(r, g, b);
        last = word;
      }
      if (distance > (thresholds[(y & 3) * 4 + (x & 3)] ?? 0)) dots[at] = 1;
    }
  }
  return { width, height, dots };
}

/** The commonest colour, from a sample; black if none covers a quarter of the picture, as in a photograph. */
function groundOf(words: Int32Array): number {
  const samples = 251;
  const counts = new Map<number, number>();
  let [ground, most] = [OPAQUE, samples / 4];
  for (let sample = 0; sample < samples; sample++) {
    const word = words[Math.floor(((sample + 0.5) * words.length) / samples)] ?? 0;
    const count = (counts.get(word) ?? 0) + 1;
    counts.set(word, count);
    if (count > most) [ground, most] = [word, count];
  }
  return ground;
}

/** One dot across and two down in each character. */
export function blockLines({ width, height, dots }: Dots): string[] {
  const lines: string[] = [];
  for (let y = 0; y < height; y += 2) {
    let line = "";
    for (let at = y * width; at < (y + 1) * width; at++)
      line += " ▀▄█"[(dots[at] ?? 0) | ((dots[at + width] ?? 0) << 1)];
    lines.push(line);
  }
  return lines;
}

/** Two dots across and four down in each character. */
export function brailleLines({ width, height, dots }: Dots): string[] {
  const bits = [1, 8, 2, 16, 4, 32, 64, 128];
  const lines: string[] = [];
  for (let top = 0; top < height; top += 4) {
    const cells = new Uint16Array(Math.ceil(width / 2)).fill(0x2800);
    const end = Math.min(height, top + 4) * width;
    for (let at = dots.indexOf(1, top * width); at >= 0 && at < end; at++) {
      if (dots[at] === 0) continue;
      const x = at % width;
      cells[x >> 1] = (cells[x >> 1] ?? 0) | (bits[((at - x) / width - top) * 2 + (x & 1)] ?? 0);
    }
    lines.push(String.fromCharCode(...cells));
  }
  return lines;
}
