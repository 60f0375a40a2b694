import { type ChipSpec, hex } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, Report } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { settleTime } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

/** The booster starts with SLPOUT and no voltage is judged, so the chip can only be asleep or switched off. */
export function explain(problem: PowerProblem): Explanation<keyof Registers> {
  return problem === "display-asleep"
    ? {
        cause: "no sleepOut (SLPOUT) followed the last reset or sleepIn",
        hint: `Send SLPOUT (0x${hex(commands.sleepOut().command[0] ?? 0)}), and wait ${settleTime} ms.`,
        section: "10.1.11",
        registers: ["asleep"],
      }
    : {
        cause: "no displayOn (DISPON) followed the last reset or displayOff",
        hint: `Send DISPON (0x${hex(commands.displayOn().command[0] ?? 0)}).`,
        section: "10.1.18",
        registers: ["displayOn"],
      };
}

/** The size of a window by all 16 bits of its addresses, as a larger chip would read them. */
export function fullSizeOf([, startHigh = 0, start = 0, endHigh = 0, end = 0]: readonly number[]): number {
  return (endHigh - startHigh) * 256 + end - start + 1;
}

/** The sides of the displays that the ILI9341, ST7789 and ILI9488 drive. */
const largerSides = [240, 320, 480];

export function largerDisplayReport(width: number, height: number): Report | undefined {
  if (!largerSides.includes(width) || !largerSides.includes(height)) return undefined;
  return {
    code: "wrong-chip",
    section: "9.9",
    message: `The traffic is meant for a larger display, such as one with an ILI9341 or ST7789: it sets a window of ${width} x ${height} pixels.`,
    hint: "If your display has 160 rows or fewer, use a driver for the ST7735. If it is larger, lcdkit has no model of its chip.",
  };
}

/** A window that passes the edge of the RAM, once a pixel has fallen there. */
export function droppedPixelsReport(registers: Readonly<Registers>, { geometry }: ChipSpec): Report {
  const { columnStart, columnEnd, rowStart, rowEnd, swapAxes } = registers;
  const { ramWidth, ramHeight } = geometry;
  const [columns, rows] = swapAxes ? [ramHeight, ramWidth] : [ramWidth, ramHeight];
  const [name, start, end, last] =
    columnEnd >= columns || columnStart > columnEnd
      ? ["CASET", columnStart, columnEnd, columns - 1]
      : ["RASET", rowStart, rowEnd, rows - 1];
  const advice =
    start > end
      ? "Send the lower address first."
      : "The end is the last address, which is the start plus the size minus 1. If the module has a larger RAM, name it with --module.";
  return {
    code: "out-of-range",
    subject: name,
    section: name === "CASET" ? "10.1.19" : "10.1.20",
    message: `Some pixels were lost outside the ${ramWidth} x ${ramHeight} RAM, because ${name} set a window from ${start} to ${end}${swapAxes ? " while MV was 1" : ""}.`,
    hint: `Keep ${name} within 0 to ${last}. ${advice}`,
  };
}

/** Drivers cannot ask for the RAM's height, and the height of another variant works well enough. */
export function scrollAreaReports(
  registers: Readonly<Registers>,
  spec: ChipSpec,
): FinalReport<keyof Registers>[] {
  const { mode, topFixedRows, scrollRows, bottomFixedRows } = registers;
  const sum = topFixedRows + scrollRows + bottomFixedRows;
  const fits = Object.values(spec.variants ?? {}).some(({ geometry }) => geometry?.ramHeight === sum);
  if (mode !== "scroll" || fits) return [];
  return [
    {
      code: "out-of-range",
      subject: "setScrollArea",
      message: `The scroll areas add up to ${sum} rows: ${topFixedRows} + ${scrollRows} + ${bottomFixedRows}.`,
      hint: `Make them add up to the ${spec.geometry.ramHeight} rows of the RAM.`,
      registers: ["scrollRows"],
    },
  ];
}
