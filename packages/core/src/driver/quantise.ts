import type { Rectangle } from "../picture.js";
import { channelsOf, type Geometry } from "../spec.js";
import type { Pixels, Rotation } from "./display.js";

/** Where a picture goes on the chip, and which shades the chip has. */
export interface Canvas {
  readonly geometry: Geometry;
  readonly visible: Rectangle;
  readonly rotation: Rotation;
  readonly pixelOn: "bright" | "dark";
  /** For each channel, the shades from 0 to 255 that its levels give, in rising order. */
  readonly shades: readonly (readonly number[])[];
}

export function sizeOf({ visible, rotation }: Pick<Canvas, "visible" | "rotation">): {
  width: number;
  height: number;
} {
  const { width, height } = visible;
  return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** An 8 x 8 Bayer matrix. An ordered dither keeps a small change small, where error diffusion would spread it. */
function ditherThreshold(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = rank * 4 + (((x ^ y) >> bit) & 1) * 2 + ((y >> bit) & 1);
  return (rank + 0.5) / 64;
}

/** For each value from 0 to 255, its position among the shades: 2.25 is a quarter of the way from level 2 to 3. */
function positionsAmong(shades: readonly number[]): Float32Array {
  return Float32Array.from({ length: 256 }, (_, value) => {
    const level = Math.max(
      0,
      shades.findLastIndex((shade) => shade <= value),
    );
    const [below = 0, above] = shades.slice(level);
    return above === undefined ? level : level + Math.max(0, value - below) / (above - below);
  });
}

function samplesPerPixel(pixels: Pixels, canvas: Canvas): number {
  const { width, height } = sizeOf(canvas);
  if (pixels.width !== width || pixels.height !== height) {
    throw new RangeError(`The picture must be ${width} x ${height}, not ${pixels.width} x ${pixels.height}.`);
  }
  const samples = pixels.data.length / (width * height);
  if (![1, 2, 3, 4].includes(samples) || pixels.data instanceof Uint16Array) {
    throw new RangeError(
      `The picture's data must hold 1 to 4 bytes for each of its ${width * height} pixels.`,
    );
  }
  return samples;
}

/** The level of every channel of every pixel of the chip, row by row. Transparent and hidden pixels are off. */
export function quantise(pixels: Pixels, canvas: Canvas, dither: boolean): Uint8Array {
  const samples = samplesPerPixel(pixels, canvas);
  const { geometry, visible, rotation } = canvas;
  const { width, height, data } = pixels;
  const channels = channelsOf(geometry);
  const positions = canvas.shades.map(positionsAmong);
  const levels = new Uint8Array(geometry.width * geometry.height * channels);
  const colourStep = samples < 3 ? 0 : 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [back, up] = [width - 1 - x, height - 1 - y];
      const column = visible.x + (rotation === 0 ? x : rotation === 90 ? up : rotation === 180 ? back : y);
      const row = visible.y + (rotation === 0 ? y : rotation === 90 ? x : rotation === 180 ? up : back);
      const at = (y * width + x) * samples;
      const opacity = samples % 2 === 0 ? (data[at + samples - 1] ?? 0) / 255 : 1;
      const threshold = dither ? ditherThreshold(column, row) : 0.5;
      for (let channel = 0; channel < channels; channel++) {
        const light =
          channels === 3
            ? (data[at + channel * colourStep] ?? 0)
            : (54 * (data[at] ?? 0) +
                183 * (data[at + colourStep] ?? 0) +
                19 * (data[at + 2 * colourStep] ?? 0)) /
              256;
        const value = Math.round((canvas.pixelOn === "dark" ? 255 - light : light) * opacity);
        levels[(row * geometry.width + column) * channels + channel] = Math.floor(
          (positions[channel]?.[value] ?? 0) + threshold,
        );
      }
    }
  }
  return levels;
}
