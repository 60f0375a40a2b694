import { formatVolts } from "@lcdkit/core";
import { scaleOf, spreadOut, stepFor, ticksOf } from "./axes.js";
import { figure, path, round, text, WIDTH } from "./svg.js";

export interface TemperaturePoint {
  /** Degrees Celsius. */
  readonly temperature: number;
  readonly vlcd: number;
}

export interface TemperatureOptions {
  readonly title: string;
  /** The highest VLCD that the datasheet allows. */
  readonly limit?: number;
  /** The highest VLCD that the charge pump can make. */
  readonly pumpReach?: number;
}

const LEFT = 70;
const RIGHT = WIDTH - 170;
const TOP = 76;
const BOTTOM = 376;

/** VLCD against temperature. Where it passes the limit or the pump's reach, the curve is red. */
export function temperatureSvg(points: readonly TemperaturePoint[], options: TemperatureOptions): string {
  const sorted = points.toSorted((a, b) => a.temperature - b.temperature);
  const [coldest, hottest] = [sorted[0], sorted.at(-1)];
  if (!coldest || !hottest) throw new RangeError("A plot needs at least one point.");
  const ceilings = [
    { name: "limit", volts: options.limit ?? Infinity, pen: "alarm" as const },
    { name: "pump's reach", volts: options.pumpReach ?? Infinity, pen: "column" as const },
  ]
    .filter(({ volts }) => Number.isFinite(volts))
    .sort((a, b) => b.volts - a.volts);

  const volts = [...sorted.map(({ vlcd }) => vlcd), ...ceilings.map((ceiling) => ceiling.volts)];
  const [lowest, highest] = [Math.min(...volts), Math.max(...volts)];
  const step = stepFor(Math.max(highest - lowest, 0.5), 7);
  const [low, high] = [step * Math.floor(lowest / step - 0.1), step * Math.ceil(highest / step + 0.1)];
  const xOf = scaleOf(coldest.temperature, hottest.temperature, LEFT, RIGHT);
  const yOf = scaleOf(low, high, BOTTOM, TOP);
  const at = ({ temperature, vlcd }: TemperaturePoint): string =>
    `${round(xOf(temperature))} ${round(yOf(vlcd))}`;
  const degrees = ticksOf(
    coldest.temperature,
    hottest.temperature,
    stepFor(hottest.temperature - coldest.temperature || 1, 14),
  );
  const grid = [
    ...ticksOf(low, high, step).map((tick) => `M${LEFT} ${round(yOf(tick))}H${RIGHT}`),
    ...degrees.map((tick) => `M${round(xOf(tick))} ${TOP}V${BOTTOM}`),
  ];
  const labelled = [...ceilings, { name: "VLCD", volts: hottest.vlcd, pen: "row" as const }].sort(
    (a, b) => b.volts - a.volts,
  );
  const places = spreadOut(
    labelled.map((label) => yOf(label.volts)),
    15,
  );
  const excess = partsAbove(sorted, ceilings.at(-1)?.volts ?? Infinity);
  const ends = [coldest, hottest].map(({ vlcd, temperature }) => `${formatVolts(vlcd)} at ${temperature} °C`);

  return figure(options.title, BOTTOM + 56, [
    text(20, 48, `VLCD is ${[...new Set(ends)].join(" and ")}`, { pen: "quiet", size: 13 }),
    path(grid.join(""), "rule"),
    ...ticksOf(low, high, step).map((tick) =>
      text(LEFT - 8, yOf(tick), `${tick} V`, { anchor: "end", pen: "quiet" }),
    ),
    ...degrees.map((tick) => text(xOf(tick), BOTTOM + 14, String(tick), { anchor: "middle", pen: "quiet" })),
    text((LEFT + RIGHT) / 2, BOTTOM + 36, "Temperature (°C)", { anchor: "middle", pen: "quiet" }),
    ...ceilings.map(({ volts: level, pen }) =>
      path(`M${LEFT} ${round(yOf(level))}H${RIGHT}`, pen, { dashed: true }),
    ),
    path(sorted.length > 1 ? `M${sorted.map(at).join("L")}` : `M${at(coldest)}m-3 0h6`, "row", {
      width: 2.2,
    }),
    ...excess.map((part) => path(`M${part.map(at).join("L")}`, "alarm", { width: 2.8 })),
    ...labelled.map(({ name, volts: level, pen }, index) =>
      text(RIGHT + 10, places[index] ?? 0, pen === "row" ? name : `${name} ${formatVolts(level)}`, { pen }),
    ),
  ]);
}

/** The stretches of the curve that lie above a voltage, each from where it crosses it. */
function partsAbove(points: readonly TemperaturePoint[], ceiling: number): TemperaturePoint[][] {
  const parts: TemperaturePoint[][] = [];
  points.forEach((point, index) => {
    const before = points[index - 1] ?? point;
    const above = point.vlcd > ceiling;
    if (above && (index === 0 || before.vlcd <= ceiling)) parts.push([]);
    if (above !== before.vlcd > ceiling) {
      const temperature = scaleOf(before.vlcd, point.vlcd, before.temperature, point.temperature)(ceiling);
      parts.at(-1)?.push({ temperature, vlcd: ceiling });
    }
    if (above) parts.at(-1)?.push(point);
  });
  return parts;
}
