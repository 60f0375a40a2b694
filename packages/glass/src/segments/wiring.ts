import type { SegmentAddress, SegmentDigit, Stroke } from "@lcdkit/core/segments";

/** One digit as datasheets tabulate it: a row a backplane, a column a segment output, `x` where nothing is wired. */
export type Wiring = readonly (readonly (Stroke | "x")[])[];

/** The strokes of a digit whose table starts at this segment output. */
export function wireDigit(wiring: Wiring, firstSegment: number): SegmentDigit["strokes"] {
  const strokes: Partial<Record<Stroke, SegmentAddress>> = {};
  wiring.forEach((row, backplane) => {
    row.forEach((stroke, offset) => {
      if (stroke !== "x") strokes[stroke] = { segment: firstSegment + offset, backplane };
    });
  });
  return strokes;
}
