import { createPicture, type Picture, pixelAt } from "@lcdkit/core";
import type { SegmentAddress } from "@lcdkit/core/segments";
import { mix, type Shades } from "../colour.js";
import { type Size, wordOf } from "../pixels.js";
import type { Arrangement } from "./arrange.js";
import { cover, mapOutline } from "./outline.js";

/** How much of a shape shows while it is off. */
const GHOST = 0.07;

/** The pixels that one shape touches, and the share of each that it covers. */
interface Mask extends SegmentAddress {
  readonly pixels: readonly number[];
  readonly shares: readonly number[];
}

/** The masks of the scale at which each glass was last drawn. */
const lastMasks = new WeakMap<Arrangement, { scale: number; masks: readonly Mask[] }>();

function masksOf(glass: Arrangement, scale: number): readonly Mask[] {
  const last = lastMasks.get(glass);
  if (last?.scale === scale) return last.masks;
  const masks = glass.shapes.map(({ segment, backplane, outline }) => {
    const pixels: number[] = [];
    const shares: number[] = [];
    const scaled = mapOutline(outline, (x, y) => [x * scale, y * scale]);
    cover(scaled, (x, y, share) => {
      pixels.push(y * glass.width * scale + x);
      shares.push(share);
    });
    return { segment, backplane, pixels, shares };
  });
  lastMasks.set(glass, { scale, masks });
  return masks;
}

/** Draws each shape in the shade of its pixel of `levels`. */
export function paintSegments(
  glass: Arrangement,
  levels: Picture,
  { off, on }: Shades,
  scale: number,
): Picture {
  const [width, height] = [glass.width * scale, glass.height * scale];
  const ink = new Uint8ClampedArray(width * height);
  for (const { segment, backplane, pixels, shares } of masksOf(glass, scale)) {
    const level = 255 * GHOST + (1 - GHOST) * pixelAt(levels, segment, backplane)[0];
    pixels.forEach((pixel, index) => {
      ink[pixel] = (ink[pixel] ?? 0) + level * (shares[index] ?? 0);
    });
  }
  const palette = Int32Array.from({ length: 256 }, (_, level) => wordOf(mix(off, on, level / 255)));
  const words = new Int32Array(ink.length);
  for (let at = 0; at < ink.length; at++) words[at] = palette[ink[at] ?? 0] ?? 0;
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** The reverse: a raw picture in which a shape is on if most of it is inked. A segment has no shades to dither. */
export function senseSegments(glass: Arrangement, ink: Picture, { width, height }: Size): Picture {
  const raw = createPicture(width, height);
  for (const { segment, backplane, pixels, shares } of masksOf(glass, 1)) {
    // Pixels on the shape's edge are shared with its neighbours, so they count for much less.
    let [seen, full] = [0, 0];
    shares.forEach((share, index) => {
      seen += share ** 3 * (ink.data[(pixels[index] ?? 0) * 4] ?? 0);
      full += share ** 4 * 255;
    });
    const at = (backplane * width + segment) * 4;
    if (seen > full / 2) raw.data.fill(255, at, at + 3);
  }
  return raw;
}
