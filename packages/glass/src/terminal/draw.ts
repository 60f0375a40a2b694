import type { Picture } from "@lcdkit/core";
import { wordsOf } from "../pixels.js";
import { blockLines, brailleLines, ditheredDots, exactDots, tonesOf } from "./dots.js";
import { shrink, type Words } from "./shrink.js";

export interface TerminalOptions {
  readonly colour: "truecolor" | "256" | "none";
  /** No line is wider than this. */
  readonly columns: number;
  /** There are no more lines than this. */
  readonly rows?: number;
}

/** The part of an escape sequence that names a colour. */
type ColourCode = (word: number) => string;

const RESET = "\x1b[0m";

/**
 * A picture as lines of text, with no line break after the last. One of two colours stays exact up to twice
 * the terminal's width, in braille where half blocks do not fit. A larger picture is shrunk.
 */
export function drawInTerminal(picture: Picture, options: TerminalOptions): string {
  const columns = Math.max(1, Math.floor(options.columns));
  const source = { width: picture.width, height: picture.height, words: wordsOf(picture) };
  const { rows = Number.POSITIVE_INFINITY } = options;
  /** The widest picture of this shape that fits, where a character holds so many pixels. */
  const widthAt = (across: number, down: number): number =>
    Math.max(
      1,
      Math.min(across * columns, Math.floor((Math.max(1, rows) * down * picture.width) / picture.height)),
    );
  const [blockWidth, brailleWidth] = [widthAt(1, 2), widthAt(2, 4)];
  const fitsBlocks = picture.width <= blockWidth;
  const code = options.colour === "256" ? indexedCode : trueCode;
  if (options.colour !== "none" && fitsBlocks) return halfBlocks(source, code);

  const tones = tonesOf(source);
  if (options.colour !== "none" && (!tones || picture.width > 2 * columns))
    return halfBlocks(shrink(source, blockWidth), code);
  const dots =
    tones && picture.width <= brailleWidth
      ? exactDots(source, tones)
      : ditheredDots(shrink(source, brailleWidth), tones?.ground);
  const lines = tones && fitsBlocks ? blockLines(dots) : brailleLines(dots);
  if (options.colour === "none" || !tones) return lines.join("\n");
  const start = `\x1b[38;${code(tones.ink)};48;${code(tones.ground)}m`;
  return lines.map((line) => start + line + RESET).join("\n");
}

/** The upper pixel is the character's colour and the lower its background. Runs of like cells share one escape. */
function halfBlocks({ width, height, words }: Words, code: ColourCode): string {
  const lines: string[] = [];
  for (let y = 0; y < height; y += 2) {
    const end = (y + 1) * width;
    let line = "";
    let foreground: number | undefined;
    let background: number | undefined;
    for (let at = y * width; at < end; ) {
      const upper = words[at] ?? 0;
      const lower = words[at + width];
      const start = at++;
      while (at < end && words[at] === upper && words[at + width] === lower) at++;
      if (lower !== background && lower !== undefined) line += `\x1b[48;${code(lower)}m`;
      background = lower;
      if (upper !== lower && upper !== foreground) {
        line += `\x1b[38;${code(upper)}m`;
        foreground = upper;
      }
      line += (upper === lower ? " " : "▀").repeat(at - start);
    }
    lines.push(line + RESET);
  }
  return lines.join("\n");
}

function trueCode(word: number): string {
  return `2;${word & 255};${(word >> 8) & 255};${(word >> 16) & 255}`;
}

/** The nearer of xterm's 6 x 6 x 6 cube and its 24 greys. */
function indexedCode(word: number): string {
  const red = word & 255;
  const green = (word >> 8) & 255;
  const blue = (word >> 16) & 255;
  const grey = Math.min(23, Math.max(0, Math.round(((red + green + blue) / 3 - 8) / 10)));
  const shade = 8 + 10 * grey;
  const greyError = (red - shade) ** 2 + (green - shade) ** 2 + (blue - shade) ** 2;
  if (greyError < cubeError(red) + cubeError(green) + cubeError(blue)) return `5;${232 + grey}`;
  return `5;${16 + 36 * cubeStep(red) + 6 * cubeStep(green) + cubeStep(blue)}`;
}

/** The cube's steps are 0, 95, 135, 175, 215 and 255. */
function cubeStep(value: number): number {
  return value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40));
}

function cubeError(value: number): number {
  return (value < 48 ? value : value - 55 - 40 * cubeStep(value)) ** 2;
}
