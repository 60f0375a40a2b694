import { createPicture, type Picture, pixelAt, type Rectangle } from "@lcdkit/core";
import { type Colour, luma } from "./colour.js";
import { wordsOf } from "./pixels.js";

export interface Comparison {
  /** The number of pixels that differ. One that only one of the pictures has counts too. */
  readonly differing: number;
  /** The first, in reading order, that both pictures have. */
  readonly first?: {
    readonly x: number;
    readonly y: number;
    readonly actual: Colour;
    readonly expected: Colour;
  };
  /** The smallest rectangle round them all. */
  readonly bounds?: Rectangle;
  readonly sizeDiffers: boolean;
  /** Pale grey where they agree; red where `actual` is the brighter, blue where it is not; yellow where one has no pixel. */
  readonly picture?: Picture;
}

const brighter: Colour = [230, 20, 20];
const darker: Colour = [20, 70, 230];
const missing: Colour = [250, 200, 0];

/** Compares red, green and blue exactly, and with `opacity` alpha too. The top left corners lie together. */
export function comparePictures(
  actual: Picture,
  expected: Picture,
  { opacity = false }: { opacity?: boolean } = {},
): Comparison {
  const compared = opacity ? ~0 : 0xffffff;
  const sizeDiffers = actual.width !== expected.width || actual.height !== expected.height;
  const [actualWords, expectedWords] = [wordsOf(actual), wordsOf(expected)];
  if (!sizeDiffers && actualWords.every((word, at) => ((word ^ (expectedWords[at] ?? 0)) & compared) === 0)) {
    return { differing: 0, sizeDiffers };
  }

  const picture = createPicture(
    Math.max(actual.width, expected.width),
    Math.max(actual.height, expected.height),
  );
  let [differing, left, top, right, bottom] = [0, picture.width, picture.height, 0, 0];
  let first: Comparison["first"];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const got = x < actual.width && y < actual.height ? actualWords[y * actual.width + x] : undefined;
      const wanted =
        x < expected.width && y < expected.height ? expectedWords[y * expected.width + x] : undefined;
      const at = (y * picture.width + x) * 4;
      if (got === undefined || wanted === undefined) {
        picture.data.set(missing, at);
        if (got === wanted) continue;
      } else if (((got ^ wanted) & compared) === 0) {
        picture.data.fill(176 + lumaOf(got) / 4, at, at + 3);
        continue;
      } else {
        picture.data.set(lumaOf(got) > lumaOf(wanted) ? brighter : darker, at);
        first ??= { x, y, actual: pixelAt(actual, x, y), expected: pixelAt(expected, x, y) };
      }
      differing++;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
    }
  }
  const bounds = { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  return { differing, first, bounds, sizeDiffers, picture };
}

function lumaOf(word: number): number {
  return luma(word & 255, (word >> 8) & 255, (word >> 16) & 255);
}
