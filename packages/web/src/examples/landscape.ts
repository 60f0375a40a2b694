import { createPicture, type Geometry, type Picture } from "@lcdkit/core";

type Colour = readonly [red: number, green: number, blue: number];

/** A colour, and the brightness from 0 to 1 that stands for it on a monochrome glass. */
type Ink = readonly [...Colour, tone: number];

/** Paints a pixel, or leaves it. `x` counts from the middle and `y` from the top, both in heights of the picture. */
type Layer = (x: number, y: number, pixel: readonly [column: number, row: number]) => Ink | undefined;

const HORIZON = 0.68;
const SUN = { x: 0.12, y: 0.5, radius: 0.17 };

const skyInks: readonly Ink[] = [
  [17, 17, 68, 1],
  [68, 34, 119, 1],
  [187, 51, 136, 1],
  [255, 119, 102, 1],
  [255, 204, 119, 1],
];

const wordmark = [
  "#.........#.#....#.#..",
  "#.........#.#......#..",
  "#..###..###.#..#.#.###",
  "#.#....#..#.#.#..#.#..",
  "#.#....#..#.##...#.#..",
  "#.#....#..#.#.#..#.#..",
  "#..###..###.#..#.#..##",
];

function mix(from: Ink, to: Ink, share: number): Ink {
  const part = (index: 0 | 1 | 2 | 3): number => from[index] + (to[index] - from[index]) * Math.min(1, share);
  return [part(0), part(1), part(2), part(3)];
}

/** The same scatter from 0 to 1 in every run. */
function scatter(a: number, b: number): number {
  return Math.abs(Math.sin(a * 127.1 + b * 311.7) * 43758.5453) % 1;
}

function zigzag(turns: number): number {
  return Math.abs((((turns % 1) + 1) % 1) * 2 - 1);
}

function sky(_x: number, y: number): Ink {
  const place = Math.max(0, Math.min(0.999, y / HORIZON)) * (skyInks.length - 1);
  const [from = [0, 0, 0, 0], to = from] = skyInks.slice(Math.floor(place));
  return mix(from, to, place % 1);
}

/** In monochrome it is an outline with rays. */
function sun(x: number, y: number): Ink | undefined {
  const distance = Math.hypot(x - SUN.x, y - SUN.y) / SUN.radius;
  if (distance > 1) {
    const offRay = distance * Math.abs(Math.sin(Math.atan2(y - SUN.y, x - SUN.x) * 6));
    const [red, green, blue] = sky(x, y);
    return distance > 1.25 && distance < 1.7 && offRay < 0.28 ? [red, green, blue, 0] : undefined;
  }
  const tone = distance > 0.9 ? 0 : 1;
  return mix([255, 255, 204, tone], [255, 187, 68, tone], (y - SUN.y + SUN.radius) / (2 * SUN.radius));
}

function farHills(x: number, y: number): Ink | undefined {
  const ridge = HORIZON - 0.02 - 0.42 * Math.abs(x - SUN.x) * (0.45 + 0.55 * zigzag(x * 2.3 + 0.72));
  const top = Math.max(0.36, ridge) - 0.035 * zigzag(x * 9) - 0.03;
  if (y <= top || y > HORIZON) return undefined;
  const tone = y - top < 0.016 ? 0 : 0.75;
  return mix([102, 51, 136, tone], [187, 85, 153, tone], (y - top) * 4);
}

function nearHills(x: number, y: number): Ink | undefined {
  const top =
    HORIZON +
    0.02 -
    Math.min(0.13, 0.3 * Math.abs(x - SUN.x)) * (0.6 + 0.4 * zigzag(x * 3.7)) -
    0.015 * zigzag(x * 13);
  return y > top && y <= HORIZON ? [51, 34, 102, 0.5] : undefined;
}

const lake: Layer = (x, y, [, row]) => {
  if (y <= HORIZON) return undefined;
  const depth = (y - HORIZON) / (1 - HORIZON);
  const sway = (scatter(row, 1) - 0.5) * (0.04 + 0.14 * depth);
  const glint = row % 2 === 0 && Math.abs(x - SUN.x + sway) < (0.05 + 0.1 * scatter(row, 2)) * (1.2 - depth);
  if (glint) return mix([255, 238, 170, 0], [255, 136, 102, 0], depth);
  const [across, mirrored] = [x + sway / 2, HORIZON - (y - HORIZON) * 1.3];
  const shore = nearHills(across, mirrored) ?? farHills(across, mirrored) ?? sky(across, mirrored);
  const [red, green, blue] = mix(shore, [17, 34, 85, 0], 0.3 + 0.6 * depth);
  return [red, green, blue, row % 2 === 0 && shore[3] < 1 ? 0.5 : 1];
};

function pine(middle: number, top: number): Layer {
  return (x, y) => {
    const down = y - top;
    const width = 0.004 + down * 0.15 * (0.55 + 0.45 * ((down * 17) % 1)) + Math.max(0, y - 0.94) * 2.5;
    return down > 0 && Math.abs(x - middle) < width ? [0, 0, 17, 0] : undefined;
  };
}

function lettering(width: number, height: number): Layer {
  const size = height > 100 ? 2 : 1;
  const margin = Math.round(Math.min(width, height) * 0.08);
  return (_x, _y, [column, row]) =>
    wordmark[Math.floor((row - margin) / size)]?.[Math.floor((column - margin) / size)] === "#"
      ? [255, 255, 255, 0]
      : undefined;
}

const stars: Layer = (x, y, [column, row]) =>
  y < 0.34 && (x > -0.02 || y > 0.24) && scatter(column, row) > 0.992 + y / 60
    ? [221, 221, 255, 1]
    : undefined;

/** A 4 x 4 ordered dither, which keeps still while other parts of the picture change. */
const thresholds = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** A sunset over a lake, as the raw pictures that build it up layer by layer. */
export function landscape({ width, height, kind, levels }: Geometry): Picture[] {
  const step = 255 / (levels - 1);
  const edge = width / height / 2;
  const pines = [pine(0.1 - edge, 0.42), pine(0.23 - edge, 0.6), pine(edge - 0.07, 0.66)];
  const picture = createPicture(width, height);
  return [sky, stars, sun, farHills, nearHills, lake, ...pines, lettering(width, height)].map(
    (layer: Layer) => {
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) {
          const ink = layer((column + 0.5) / height - edge, (row + 0.5) / height, [column, row]);
          if (!ink) continue;
          const threshold = ((thresholds[(row % 4) * 4 + (column % 4)] ?? 0) + 0.5) / 16;
          const shade = (value: number): number =>
            kind === "colour"
              ? step * Math.floor(value / step + threshold)
              : 255 * Number(ink[3] < threshold);
          picture.data.set(ink.slice(0, 3).map(shade), (row * width + column) * 4);
        }
      }
      return { width, height, data: picture.data.slice() };
    },
  );
}
