import { createPicture, type Picture, pixelAt } from "@lcdkit/core";
import type { Shades } from "../colour.js";
import type { Size } from "../pixels.js";
import type { Arrangement } from "./arrange.js";
import { cover, mapOutline } from "./outline.js";

/** How much of a shape shows while it is off. */
const GHOST = 0.07;

/** Draws each shape in the shade of its pixel of `levels`. */
export function paintSegments(
  glass: Arrangement,
  levels: Picture,
  { off, on }: Shades,
  scale: number,
): Picture {
  const picture = createPicture(glass.width * scale, glass.height * scale);
  const ink = new Uint8ClampedArray(picture.width * picture.height);
  for (const { segment, backplane, outline } of glass.shapes) {
    const level = 255 * GHOST + (1 - GHOST) * pixelAt(levels, segment, backplane)[0];
    const scaled = mapOutline(outline, (x, y) => [x * scale, y * scale]);
    cover(scaled, (x, y, share) => {
      ink[y * picture.width + x] = (ink[y * picture.width + x] ?? 0) + share * level;
    });
  }
  for (const channel of [0, 1, 2] as const) {
    const gain = (on[channel] - off[channel]) / 255;
    for (let at = 0; at < ink.length; at++)
      picture.data[at * 4 + channel] = off[channel] + gain * (ink[at] ?? 0);
  }
  return picture;
}

/** The reverse: a raw picture in which a shape is on if most of it is inked. A segment has no shades to dither. */
export function senseSegments(glass: Arrangement, ink: Picture, { width, height }: Size): Picture {
  const raw = createPicture(width, height);
  for (const { segment, backplane, outline } of glass.shapes) {
    // Pixels on the shape's edge are shared with its neighbours, so they count for much less.
    let [seen, full] = [0, 0];
    cover(outline, (x, y, share) => {
      seen += share ** 3 * (ink.data[(y * ink.width + x) * 4] ?? 0);
      full += share ** 4 * 255;
    });
    const at = (backplane * width + segment) * 4;
    if (seen > full / 2) raw.data.fill(255, at, at + 3);
  }
  return raw;
}
