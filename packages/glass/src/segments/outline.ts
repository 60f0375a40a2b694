import type { Rectangle } from "@lcdkit/core";

export type Point = readonly [x: number, y: number];

/** Closed polygons. A point is inside where they wind round it, as SVG fills a path. */
export type Outline = readonly (readonly Point[])[];

export function mapOutline(outline: Outline, move: (x: number, y: number) => Point): Outline {
  return outline.map((ring) => ring.map((point) => move(point[0], point[1])));
}

export function boundsOf(outline: Outline): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of outline) {
    for (const [x, y] of ring) {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

interface Crossing {
  readonly x: number;
  readonly direction: number;
}

/** Scan lines in each row of pixels. Across a line, coverage is exact. */
const SUBROWS = 5;

/** Calls back for each pixel that the outline touches, with the share of it that is inside. */
export function cover(outline: Outline, visit: (x: number, y: number, share: number) => void): void {
  const bounds = boundsOf(outline);
  const left = Math.floor(bounds.x);
  const shares = new Float32Array(Math.ceil(bounds.x + bounds.width) - left + 1);
  for (let y = Math.floor(bounds.y); y < bounds.y + bounds.height; y++) {
    shares.fill(0);
    for (let subrow = 0; subrow < SUBROWS; subrow++) {
      let winding = 0;
      let start = 0;
      for (const { x: crossing, direction } of crossingsOf(outline, y + (subrow + 0.5) / SUBROWS)) {
        const end = crossing - left;
        for (let x = Math.floor(start); winding !== 0 && x < end; x++) {
          shares[x] = (shares[x] ?? 0) + (Math.min(end, x + 1) - Math.max(start, x)) / SUBROWS;
        }
        winding += direction;
        start = end;
      }
    }
    shares.forEach((share, x) => {
      if (share > 0) visit(left + x, y, Math.min(1, share));
    });
  }
}

function crossingsOf(outline: Outline, level: number): Crossing[] {
  const crossings: Crossing[] = [];
  for (const ring of outline) {
    let from = ring.at(-1) ?? [0, 0];
    for (const to of ring) {
      if (from[1] < level !== to[1] < level) {
        const x = from[0] + ((to[0] - from[0]) * (level - from[1])) / (to[1] - from[1]);
        crossings.push({ x, direction: Math.sign(to[1] - from[1]) });
      }
      from = to;
    }
  }
  return crossings.sort((a, b) => a.x - b.x);
}
