import { type ChipSpec, describeMessages } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, Report } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { settleTime } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

/** The booster starts with SLPOUT and no voltage is judged, so the chip can only be asleep or switched off. */
export function explain(problem: PowerProblem): Explanation<keyof Registers> {
  return problem === "display-asleep"
    ? {
        cause: "the host did not send sleepOut (SLPOUT) after the last reset or sleepIn",
        hint: `Send ${describeMessages(commands.sleepOut())}, and wait ${settleTime} ms.`,
        section: "10.1.11",
        registers: ["asleep"],
      }
    : {
        cause: "the host did not send displayOn (DISPON) after the last reset or displayOff",
        hint: `Send ${describeMessages(commands.displayOn())}.`,
        section: "10.1.18",
        registers: ["displayOn"],
      };
}

export function isReversed({ columnStart, columnEnd, rowStart, rowEnd }: Readonly<Registers>): boolean {
  return columnStart > columnEnd || rowStart > rowEnd;
}

/** Pixels were sent to a window that starts after its end, or have fallen outside the RAM. */
export function windowReport(registers: Readonly<Registers>, { geometry }: ChipSpec): Report {
  const { columnStart, columnEnd, rowStart, rowEnd, swapAxes } = registers;
  const { ramWidth, ramHeight } = geometry;
  const [columns, rows] = swapAxes ? [ramHeight, ramWidth] : [ramWidth, ramHeight];
  const [name, section, start, end, last] =
    columnStart > columnEnd || (columnEnd >= columns && rowStart <= rowEnd)
      ? ["CASET", "10.1.19", columnStart, columnEnd, columns - 1]
      : ["RASET", "10.1.20", rowStart, rowEnd, rows - 1];
  const window = `${name} set a window from ${start} to ${end}`;
  const fitsTurned = columnEnd < rows && rowEnd < columns && end === Math.max(columns, rows) - 1;
  const [message, advice] =
    start > end
      ? [`${window}, but the start must not be after the end.`, "Send the lower address first."]
      : [
          `Some pixels were lost outside the ${ramWidth} x ${ramHeight} RAM, because ${window}${swapAxes ? " while MV was 1" : ""}.`,
          fitsTurned
            ? `This window fits if the MV bit of MADCTL is ${Number(!swapAxes)}, which exchanges width and height.`
            : "The end is the last address, which is the start plus the size minus 1. If the module has a larger RAM, name it with --module.",
        ];
  return {
    code: "out-of-range",
    subject: name,
    section,
    message,
    hint: `Keep ${name} within 0 to ${last}. ${advice}`,
  };
}

export function shortTableReports(loaded: number, size: number): FinalReport<keyof Registers>[] {
  if (loaded === 0 || loaded === size) return [];
  return [
    {
      code: "incomplete-command",
      subject: "setColourTable",
      section: "9.17",
      message: `RGBSET got ${loaded} of its ${size} bytes, so it changed only part of the colour table.`,
      hint: `Send all ${size} bytes, even for 12-bit pixels, or leave RGBSET out.`,
      registers: ["ownColourTable"],
    },
  ];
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
      message: `SCRLAR sets ${topFixedRows} fixed rows at the top, ${scrollRows} rows that scroll and ${bottomFixedRows} fixed rows at the bottom. They add up to ${sum}, which is not the height of the RAM.`,
      hint: `Make them add up to the ${spec.geometry.ramHeight} rows of the RAM.`,
      registers: ["scrollRows"],
    },
  ];
}
