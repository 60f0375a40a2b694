import type { DigitStyle, Stroke } from "@lcdkit/core/segments";
import { iconShapes } from "./icon-shapes.js";
import { mapOutline, type Outline, type Point } from "./outline.js";
import { parsePath } from "./path.js";

/** The height at which digits are designed here, and drawn unless a module says otherwise. */
export const DIGIT_HEIGHT = 24;

/** `pitch` is the room that a digit takes in its line, with its point. */
export const digitMetrics = {
  "7-segment": { width: 13, thickness: 2.8, pitch: 19 },
  "14-segment": { width: 16, thickness: 2.1, pitch: 22 },
} as const satisfies Record<DigitStyle, unknown>;

const SLANT = 0.08;
const GAP = 0.4;
const POINT = 3;

/** One stroke of a digit whose top left corner is at the origin. */
export function strokeOutline(style: DigitStyle, stroke: Stroke): Outline {
  const { width, thickness } = digitMetrics[style];
  if (stroke === "dp") {
    const [left, top] = [width + 1.4, DIGIT_HEIGHT - POINT];
    return mapOutline(parsePath(iconShapes.dot), (x, y) => [left + (x * POINT) / 10, top + (y * POINT) / 10]);
  }
  return mapOutline([uprightStroke(stroke, width, thickness / 2)], (x, y) => [
    x + (DIGIT_HEIGHT - y) * SLANT,
    y,
  ]);
}

function uprightStroke(stroke: Exclude<Stroke, "dp">, width: number, half: number): Point[] {
  const [left, centre, right] = [half, width / 2, width - half];
  const [top, middle, bottom] = [half, DIGIT_HEIGHT / 2, DIGIT_HEIGHT - half];
  const clear = half + GAP;

  const across = (y: number, from: number, to: number): Point[] => [
    [from + GAP, y],
    [from + clear, y - half],
    [to - clear, y - half],
    [to - GAP, y],
    [to - clear, y + half],
    [from + clear, y + half],
  ];
  const down = (x: number, from: number, to: number): Point[] => across(x, from, to).map(([a, b]) => [b, a]);

  /** From an outer corner towards the middle, filling the corners of the room between the bars. */
  const diagonal = (outerX: number, outerY: number): Point[] => {
    const [inX, inY] = [Math.sign(centre - outerX), Math.sign(middle - outerY)];
    const [fromX, fromY] = [outerX + inX * clear, outerY + inY * clear];
    const [toX, toY] = [centre - inX * clear, middle - inY * clear];
    const [wide, high] = [inX * half * 1.05, inY * half * 2.3];
    return [
      [fromX, fromY],
      [fromX + wide, fromY],
      [toX, toY - high],
      [toX, toY],
      [toX - wide, toY],
      [fromX, fromY + high],
    ];
  };

  return {
    a: () => across(top, left, right),
    b: () => down(right, top, middle),
    c: () => down(right, middle, bottom),
    d: () => across(bottom, left, right),
    e: () => down(left, middle, bottom),
    f: () => down(left, top, middle),
    g: () => across(middle, left, right),
    g1: () => across(middle, left, centre),
    g2: () => across(middle, centre, right),
    h: () => diagonal(left, top),
    i: () => down(centre, top + half, middle),
    j: () => diagonal(right, top),
    k: () => diagonal(left, bottom),
    l: () => down(centre, middle, bottom - half),
    m: () => diagonal(right, bottom),
  }[stroke]();
}
