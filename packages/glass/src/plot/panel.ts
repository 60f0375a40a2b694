import { formatVolts, type NamedLevel } from "@lcdkit/core";
import { scaleOf, spreadOut } from "./axes.js";
import { type Pen, path, round, text, WIDTH } from "./svg.js";

export const LEFT = 170;
export const RIGHT = WIDTH - 30;

const LABEL_GAP = 14;
const HEADING = 30;

/** One voltage against time. */
export interface Panel {
  readonly title: string;
  readonly pen: Pen;
  readonly volts: Float64Array;
  /** Highest first. A level may have an empty name. */
  readonly levels: readonly NamedLevel[];
}

/** Draws a panel under `top`, as tall as its labels need. */
export function drawPanel(
  { title, pen, volts, levels }: Panel,
  top: number,
): { svg: string; bottom: number } {
  const height = Math.max(levels.length > 1 ? 110 : 30, (levels.length - 1) * (LABEL_GAP + 4));
  const yOf = scaleOf(levels[0]?.volts ?? 0, levels.at(-1)?.volts ?? 0, 0, height);
  const places = spreadOut(
    levels.map((level) => yOf(level.volts)),
    LABEL_GAP,
  );
  // Labels that crowd at one end stand out beyond the plot.
  const origin = Math.round(top + HEADING - Math.min(0, places[0] ?? 0));
  const y = (value: number): number => round(origin + yOf(value));
  const labels = levels.map(({ name, volts: level }, index) => {
    const place = round(origin + (places[index] ?? 0));
    return [
      path(`M${LEFT - 20} ${place}L${LEFT - 6} ${y(level)}H${RIGHT}`, "rule"),
      text(LEFT - 24, place, formatVolts(level), { anchor: "end", pen: "quiet" }),
      name && text(20, place, name),
    ].join("");
  });
  const dense = volts.length > RIGHT - LEFT;
  const svg = [
    text(20, top + 10, title, { pen, bold: true, size: 13 }),
    ...labels,
    path(stepPath(volts, y), pen, { width: dense ? 1 : 1.6 }),
  ].join("\n");
  return { svg, bottom: Math.ceil(origin + Math.max(height, places.at(-1) ?? 0)) + 16 };
}

/** Slots that share a pixel's width are drawn as their range, so the path's size does not grow with their number. */
function stepPath(volts: Float64Array, y: (value: number) => number): string {
  const steps = Math.min(volts.length, RIGHT - LEFT);
  let pen = y(volts[0] ?? 0);
  let data = `M${LEFT} ${pen}`;
  for (let step = 0; step < steps; step++) {
    const slots = volts.subarray(
      Math.floor((step * volts.length) / steps),
      Math.floor(((step + 1) * volts.length) / steps),
    );
    const [lowest, highest] = [
      slots.reduce((a, b) => Math.min(a, b)),
      slots.reduce((a, b) => Math.max(a, b)),
    ];
    let moves = "";
    for (const stop of [highest, lowest, slots.at(-1) ?? 0].map(y)) {
      if (stop !== pen) moves += `V${stop}`;
      pen = stop;
    }
    if (moves) data += `H${round(LEFT + (step * (RIGHT - LEFT)) / steps)}${moves}`;
  }
  return `${data}H${RIGHT}`;
}
