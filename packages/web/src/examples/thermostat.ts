import { createPicture, type Geometry, type Picture } from "@lcdkit/core";
import { type DigitStyle, type SegmentAddress, type Stroke, strokesOf } from "@lcdkit/core/segments";
import type { GlassDigit, GlassIcon, Module } from "@lcdkit/glass";

/** The strokes on each segment output of a digit, from backplane 0 to 3. */
const wirings: Record<DigitStyle, readonly (readonly Stroke[])[]> = {
  "7-segment": [
    ["a", "c", "b", "dp"],
    ["f", "e", "g", "d"],
  ],
  "14-segment": [
    ["f", "g1", "e", "d"],
    ["h", "g2", "k", "l"],
    ["i", "j", "m"],
    ["a", "b", "c", "dp"],
  ],
};

function line(
  style: DigitStyle,
  count: number,
  firstSegment: number,
  y: number,
  height: number,
): GlassDigit[] {
  const wiring = wirings[style];
  return Array.from({ length: count }, (_, digit) => {
    const first = firstSegment + digit * wiring.length;
    const strokes = wiring.flatMap((output, offset) =>
      output.map((stroke, backplane) => [stroke, { segment: first + offset, backplane }]),
    );
    return { style, strokes: Object.fromEntries(strokes), y, height };
  });
}

const digits = [...line("7-segment", 3, 0, 0, 44), ...line("14-segment", 7, 6, 53, 20)];

const icons: GlassIcon[] = [
  { name: "degree", segment: 34, backplane: 0, after: 3 },
  { name: "battery", segment: 34, backplane: 1, x: 121, y: 1, height: 9 },
  { name: "antenna", segment: 34, backplane: 2, x: 125, y: 16, height: 11 },
  { name: "up", segment: 34, backplane: 3, x: 124, y: 33, height: 10 },
];

/** A made-up glass for four backplanes. */
export const thermostatModule: Module = { name: "thermostat", kind: "segment", segments: { digits, icons } };

/** The raw pictures that light the glass one character or icon at a time. */
export function thermostat({ width, height }: Geometry): Picture[] {
  const characters = ["2", "1.", "5", ..."HEATING"].map(([character = "", point], index) => {
    const { style, strokes } = digits[index] as GlassDigit;
    const lit = [...(strokesOf(style, character) ?? []), ...(point ? (["dp"] as const) : [])];
    return lit.flatMap((stroke) => strokes[stroke] ?? []);
  });
  const picture = createPicture(width, height);
  return [...characters, ...icons.map((icon): SegmentAddress[] => [icon])].map((shapes) => {
    for (const { segment, backplane } of shapes)
      picture.data.set([255, 255, 255], (backplane * width + segment) * 4);
    return { width, height, data: picture.data.slice() };
  });
}
