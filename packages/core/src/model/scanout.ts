import { createPicture, type Picture, type Rectangle } from "../picture.js";
import { channelsOf, type Geometry } from "../spec.js";

/** A chip's RAM, pixel by pixel. */
export interface RamView {
  /** The stored level; the channel is 0 on a chip without colour. RAM that was never written holds 0. */
  level(x: number, y: number, channel: number): number;
  /** The stamp of the command that last wrote the pixel, or 0. */
  stamp(x: number, y: number): number;
}

/** How RAM reaches the outputs under the present settings. */
export interface Scanout {
  readonly ram: RamView;
  /** The RAM row that each row output shows; `undefined` where the output is not driven. */
  readonly rows: readonly (number | undefined)[];
  readonly swapRedBlue?: boolean;
  /** The drive level for a stored level: inversion, all pixels on, fewer colours. */
  level(stored: number): number;
  /** The value in the raw picture, 0 to 255, of each drive level. */
  readonly intensities: readonly number[];
}

/** The drive level on every crossing, at `row * columns + column`; 0 on rows that are not driven. */
export function outputLevels(geometry: Geometry, scanout: Scanout): Uint8Array {
  const channels = channelsOf(geometry);
  const levels = new Uint8Array(geometry.width * channels * geometry.height);
  const { ram, swapRedBlue } = scanout;
  const driveLevels = scanout.intensities.map((_, stored) => scanout.level(stored));
  scanout.rows.forEach((ramRow, row) => {
    const { width } = geometry;
    for (let channel = 0; ramRow !== undefined && channel < channels; channel++) {
      const source = swapRedBlue ? channels - 1 - channel : channel;
      for (let x = 0, at = row * width * channels + channel; x < width; x++, at += channels)
        levels[at] = driveLevels[ram.level(x, ramRow, source)] ?? 0;
    }
  });
  return levels;
}

export function rawPicture(geometry: Geometry, scanout: Scanout): Picture {
  const picture = createPicture(geometry.width, geometry.height);
  const levels = outputLevels(geometry, scanout);
  const [{ data }, { intensities }, channels] = [picture, scanout, channelsOf(geometry)];
  const step = channels > 1 ? 1 : 0;
  for (let from = 0, to = 0; from < levels.length; from += channels, to += 4) {
    data[to] = intensities[levels[from] ?? 0] ?? 0;
    data[to + 1] = intensities[levels[from + step] ?? 0] ?? 0;
    data[to + 2] = intensities[levels[from + 2 * step] ?? 0] ?? 0;
  }
  return picture;
}

export function ramPicture(geometry: Geometry, { ram, intensities }: Scanout): Picture {
  const { ramWidth: width, ramHeight: height } = geometry;
  const rows = Array.from({ length: height }, (_, row) => row);
  return rawPicture({ ...geometry, width, height }, { ram, rows, intensities, level: (stored) => stored });
}

/** False while every pixel is forced on or off. */
export function showsRam(scanout: Scanout): boolean {
  return scanout.level(0) !== scanout.level(scanout.intensities.length - 1);
}

export function knownPixels({ width, height }: Geometry, scanout: Scanout): Uint8Array {
  const known = new Uint8Array(width * height);
  const isForced = !showsRam(scanout);
  scanout.rows.forEach((ramRow, row) => {
    if (ramRow === undefined) return;
    for (let x = 0; x < width; x++)
      known[row * width + x] = Number(isForced || scanout.ram.stamp(x, ramRow) > 0);
  });
  return known;
}

/** The pixels of an area that pass a test: how many, and the first. */
export interface PixelTally {
  readonly count: number;
  readonly x: number;
  readonly y: number;
}

export function tallyPixels(
  area: Rectangle,
  test: (x: number, y: number) => boolean,
): PixelTally | undefined {
  let [count, firstX, firstY] = [0, 0, 0];
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      if (test(x, y) && count++ === 0) [firstX, firstY] = [x, y];
    }
  }
  return count > 0 ? { count, x: firstX, y: firstY } : undefined;
}
