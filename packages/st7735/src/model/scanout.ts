import type { Geometry } from "@lcdkit/core";
import { type RamView, type Scanout, sequence } from "@lcdkit/core/model";
import { oscillatorFrequency, shortestLine } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export function scanoutOf(
  registers: Readonly<Registers>,
  { height, levels }: Geometry,
  ram: RamView,
): Scanout {
  const { bottomToTop, inverted, idle, swapRedBlue } = registers;
  // ML turns the scan round, and with it the areas, but not the picture.
  const turned = (row: number): number => (bottomToTop ? height - 1 - row : row);
  const fullyOn = levels - 1;
  return {
    ram,
    rows: sequence(0, height - 1).map((row) => {
      const line = lineShownAt(registers, turned(row));
      return line === undefined ? undefined : turned(line % height);
    }),
    swapRedBlue,
    level: (stored) => {
      const level = inverted ? fullyOn - stored : stored;
      return idle ? Math.round(level / fullyOn) * fullyOn : level;
    },
    intensities: shadesOf(levels),
  };
}

/** The value from 0 to 255 of each of so many levels. */
export function shadesOf(levels: number): number[] {
  return sequence(0, levels - 1).map((level) => Math.round((level * 255) / (levels - 1)));
}

export function frameRateOf(registers: Readonly<Registers>, { height }: Geometry): number {
  const partial = registers.partialFrameInversion ? "partialFrame" : "partial";
  const mode = registers.idle ? "idle" : registers.mode === "partial" ? partial : "normal";
  const lines = height + registers[`${mode}FrontPorch`] + registers[`${mode}BackPorch`];
  return oscillatorFrequency / ((shortestLine + registers[`${mode}LinePeriod`]) * lines);
}

/** The line of the RAM that a line of the scan shows, if it is driven. */
function lineShownAt(registers: Readonly<Registers>, line: number): number | undefined {
  const { mode, partialStart, partialEnd, topFixedRows: top, scrollRows: rows, startLine } = registers;
  if (mode === "partial") {
    const [afterStart, beforeEnd] = [line >= partialStart, line <= partialEnd];
    return (partialStart <= partialEnd ? afterStart && beforeEnd : afterStart || beforeEnd)
      ? line
      : undefined;
  }
  if (mode === "normal" || line < top || line >= top + rows) return line;
  return top + ((((startLine - top + line - top) % rows) + rows) % rows);
}
