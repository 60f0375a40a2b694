import { countOf, type Drive, formatVolts, InputError, type NamedLevel, waveformOf } from "@lcdkit/core";
import { scaleOf, stepFor, ticksOf } from "./axes.js";
import { drawPanel, LEFT, type Panel, RIGHT } from "./panel.js";
import { figure, path, round, text } from "./svg.js";

type Range = readonly [first: number, last: number];

export interface WaveformOptions {
  readonly row: number;
  readonly column: number;
  /** The frames to draw, counted from 0 and both included; the whole period by default. */
  readonly frames?: Range;
  /** The slots to draw, counted from the start of the first frame that is drawn. */
  readonly slots?: Range;
  readonly title?: string;
}

const TOP = 76;

/** The voltages on a row, on a column and across their pixel, one above the other. */
export function waveformSvg(drive: Drive, options: WaveformOptions): string {
  const { row, column, title = `Row ${row} and column ${column}` } = options;
  const { rms, dc } = waveformOf(drive, row, column);
  const [first, last] = slotRange(drive, options);
  const [rowVolts, columnVolts] = [drive.row(row), drive.column(column)];
  const pixelVolts = rowVolts.map((volts, slot) => volts - (columnVolts[slot] ?? 0));
  const panel = (
    name: string,
    pen: Panel["pen"],
    volts: Float64Array,
    names: readonly NamedLevel[],
  ): Panel => ({
    title: name,
    pen,
    volts: volts.subarray(first, last + 1),
    levels: levelsOf(pen === "pixel" ? [...volts, 0] : volts, names),
  });

  let bottom = TOP;
  const panels = [
    panel(`Row ${row}`, "row", rowVolts, drive.levels),
    panel(`Column ${column}`, "column", columnVolts, drive.levels),
    panel("Pixel: row - column", "pixel", pixelVolts, []),
  ].map((content) => {
    const drawn = drawPanel(content, bottom);
    bottom = drawn.bottom;
    return drawn.svg;
  });
  const summary = [
    `RMS ${rms.toFixed(3)} V`,
    `DC ${dc.toFixed(3).replace(/^-(?=[0.]+$)/, "")} V`,
    `VLCD ${formatVolts(drive.vlcd)}`,
    `${Number(drive.frameRate.toFixed(1))} frames a second`,
    `a period is ${countOf(drive.frames, "frame")} of ${countOf(drive.slotsPerFrame, "slot")}`,
  ];
  const note = `${last - first + 1} slots share this width, so each stroke is the range of several. Draw fewer to see each.`;
  const notes =
    last - first >= RIGHT - LEFT ? [text(LEFT, bottom + 38, note, { pen: "quiet", size: 11 })] : [];
  return figure(title, bottom + 38 + 20 * notes.length, [
    text(20, 48, summary.join("  ·  "), { pen: "quiet", size: 13 }),
    ...frameMarks(drive, [first, last], bottom),
    ...panels,
    ...timeAxis(drive, [first, last], bottom),
    ...notes,
  ]);
}

function slotRange({ frames, slotsPerFrame }: Drive, options: WaveformOptions): Range {
  const within = (noun: string, count: number, range: Range = [0, count - 1]): Range => {
    const [first, last] = range;
    if (range.every(Number.isInteger) && first >= 0 && first <= last && last < count) return range;
    throw new InputError(`There are ${noun} 0 to ${count - 1}, so ${first} to ${last} cannot be drawn.`);
  };
  const [firstFrame, lastFrame] = within("frames", frames, options.frames);
  const [first, last] = within("slots", (lastFrame - firstFrame + 1) * slotsPerFrame, options.slots);
  return [firstFrame * slotsPerFrame + first, firstFrame * slotsPerFrame + last];
}

/** The voltages that occur, highest first, with their names. */
function levelsOf(volts: Iterable<number>, named: readonly NamedLevel[]): NamedLevel[] {
  const microvolts = (value: number): number => Math.round(value * 1e6) + 0;
  return [...new Set([...new Set(volts)].map(microvolts))]
    .sort((a, b) => b - a)
    .map((level) => ({
      volts: level / 1e6,
      name: named.findLast((candidate) => Math.abs(microvolts(candidate.volts) - level) <= 1)?.name ?? "",
    }));
}

function frameMarks({ slotsPerFrame }: Drive, [first, last]: Range, bottom: number): string[] {
  const xOf = scaleOf(first, last + 1, LEFT, RIGHT);
  const [start, end] = [first / slotsPerFrame, (last + 1) / slotsPerFrame];
  const every = Math.max(1, stepFor(end - start, 10));
  const lines = ticksOf(start, end, every).map(
    (frame) => `M${round(xOf(frame * slotsPerFrame))} ${TOP - 8}V${bottom}`,
  );
  const labels = ticksOf(Math.floor(start / every) * every, end, every).flatMap((frame) => {
    const [from, to] = [Math.max(start, frame), Math.min(end, frame + every)].map((at) =>
      xOf(at * slotsPerFrame),
    );
    if (from === undefined || to === undefined || to - from < 62) return [];
    return text(from + 5, TOP - 2, `frame ${Math.max(frame, Math.floor(start))}`, { pen: "quiet", size: 11 });
  });
  return [
    ...(lines.length > 0 ? [path(lines.join(""), "axis", { width: 0.6, dashed: true })] : []),
    ...labels,
  ];
}

/** With no clock there is no time, so the axis counts slots. */
function timeAxis({ frameRate, slotsPerFrame }: Drive, [first, last]: Range, y: number): string[] {
  const seconds = 1 / (frameRate * slotsPerFrame);
  const [unit, perSlot] = !Number.isFinite(seconds)
    ? ["slots", 1]
    : (last + 1) * seconds >= 0.002
      ? ["ms", seconds * 1e3]
      : ["µs", seconds * 1e6];
  const [start, end] = [first * perSlot, (last + 1) * perSlot];
  const xOf = scaleOf(start, end, LEFT, RIGHT);
  const ticks = ticksOf(start, end, stepFor(end - start, 10));
  return [
    path(`M${LEFT} ${y}H${RIGHT}${ticks.map((tick) => `M${round(xOf(tick))} ${y}v5`).join("")}`, "axis"),
    ...ticks.map((tick) => text(xOf(tick), y + 16, String(tick), { anchor: "middle", pen: "quiet" })),
    text(20, y + 16, `Time (${unit})`, { pen: "quiet" }),
  ];
}
