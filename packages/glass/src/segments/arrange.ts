import type { SegmentAddress, Stroke } from "@lcdkit/core/segments";
import type { Size } from "../pixels.js";
import { DIGIT_HEIGHT, digitMetrics, strokeOutline } from "./digit-shapes.js";
import type { GlassIcon, SegmentGlass } from "./glass.js";
import { pathOf, shapeOf } from "./icon-shapes.js";
import { boundsOf, mapOutline, type Outline } from "./outline.js";
import { parsePath } from "./path.js";

export interface Shape extends SegmentAddress {
  readonly outline: Outline;
}

/** Every shape of a glass in its place, with a margin round them. */
export interface Arrangement extends Size {
  readonly shapes: readonly Shape[];
}

const MARGIN = 4;
const LINE_GAP = 6;
const ICON_HEIGHT = 8;
const ICON_GAP = 4;
/** A row of icons may always grow this wide, however few the digits above it. */
const LEAST_ICON_ROW = 120;

/** The top and the height of punctuation in a line of digits, as shares of the digits' height. */
const punctuation: Readonly<Record<string, readonly [top: number, height: number]>> = {
  colon: [0.25, 0.5],
  minus: [0.44, 0.12],
  dot: [0.875, 0.125],
  degree: [0, 0.28],
};

/** A film draws one glass many times. */
const arrangements = new WeakMap<SegmentGlass, Arrangement>();

/** Sets the digits as text is set, with the icons that stand among them; other icons go in rows below. */
export function arrange(glass: SegmentGlass): Arrangement {
  const arrangement = arrangements.get(glass) ?? frame(placeShapes(glass));
  arrangements.set(glass, arrangement);
  return arrangement;
}

function placeShapes(glass: SegmentGlass): Shape[] {
  const shapes = setLines(glass);
  const lines = shapes.length > 0 ? boundsOf(shapes.flatMap(({ outline }) => outline)) : undefined;
  const left = lines?.x ?? 0;
  const right = left + Math.max(lines?.width ?? 0, LEAST_ICON_ROW);
  let [x, y] = [left, lines ? lines.y + lines.height + LINE_GAP : 0];
  let bottom = y;
  for (const icon of glass.icons ?? []) {
    if (icon.after !== undefined) continue;
    if (x > right - ICON_HEIGHT && (icon.x ?? icon.y) === undefined) [x, y] = [left, bottom + ICON_GAP];
    const shape = placeIcon(icon, x, y, ICON_HEIGHT);
    const bounds = boundsOf(shape.outline);
    [x, y] = [bounds.x + bounds.width + ICON_GAP, bounds.y];
    bottom = Math.max(bottom, y + bounds.height);
    shapes.push(shape);
  }
  return shapes;
}

function setLines({ digits, icons = [], wrap = Infinity }: SegmentGlass): Shape[] {
  const shapes: Shape[] = [];
  let [x, y, height] = [0, digits[0]?.y ?? 0, digits[0]?.height ?? DIGIT_HEIGHT];
  const setIcons = (after: number): void => {
    for (const icon of icons.filter((candidate) => candidate.after === after)) {
      const [top, share] = punctuation[shapeOf(icon) ?? ""] ?? [0.3, 0.4];
      const shape = placeIcon(icon, x, y + top * height, share * height);
      const bounds = boundsOf(shape.outline);
      x = bounds.x + bounds.width + height / 8;
      shapes.push(shape);
    }
  };
  setIcons(0);
  digits.forEach((digit, index) => {
    if (index > 0 && index % wrap === 0) [x, y] = [digits[0]?.x ?? 0, y + height + LINE_GAP];
    // A digit that is given a place below the line starts a new one.
    if (digit.y !== undefined && digit.y >= y + height) x = 0;
    [x, y, height] = [digit.x ?? x, digit.y ?? y, digit.height ?? height];
    const scale = height / DIGIT_HEIGHT;
    for (const [stroke, address] of Object.entries(digit.strokes)) {
      const outline = strokeOutline(digit.style, stroke as Stroke);
      shapes.push({ ...address, outline: mapOutline(outline, (u, v) => [x + u * scale, y + v * scale]) });
    }
    x += digitMetrics[digit.style].pitch * scale;
    setIcons(index + 1);
  });
  return shapes;
}

/** The place and height that are given count only where the icon has none of its own. */
function placeIcon(icon: GlassIcon, left: number, top: number, usualHeight: number): Shape {
  const outline = parsePath(pathOf(icon));
  const own = boundsOf(outline);
  const { segment, backplane, x = left, y = top } = icon;
  const squat = shapeOf(icon) === "minus" && icon.after === undefined ? own.height / own.width : 1;
  const height = icon.height ?? (icon.width ? (icon.width * own.height) / own.width : usualHeight * squat);
  const width = icon.width ?? (height * own.width) / own.height;
  return {
    segment,
    backplane,
    outline: mapOutline(outline, (u, v) => [
      x + ((u - own.x) * width) / own.width,
      y + ((v - own.y) * height) / own.height,
    ]),
  };
}

function frame(shapes: readonly Shape[]): Arrangement {
  const { x, y, width, height } = boundsOf(shapes.flatMap(({ outline }) => outline));
  return {
    width: Math.ceil(width - 1e-9) + 2 * MARGIN,
    height: Math.ceil(height - 1e-9) + 2 * MARGIN,
    shapes: shapes.map((shape) => ({
      ...shape,
      outline: mapOutline(shape.outline, (u, v) => [u - x + MARGIN, v - y + MARGIN]),
    })),
  };
}
