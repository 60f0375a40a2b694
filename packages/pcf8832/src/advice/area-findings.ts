import { describeMessages } from "@lcdkit/core";
import * as commands from "../generated/commands.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import type { RegisterReport } from "./findings.js";

// Values that are allowed one by one, but not together.

const axes = [
  ["X", "columnStart", "columnEnd"],
  ["Y", "rowStart", "rowEnd"],
] as const;

export type Orientation = "portrait" | "landscape";

export function orientationOf({ landscape }: Registers): Orientation {
  return landscape ? "landscape" : "portrait";
}

/** `wasWritten` spares the reset value of ye, which lies beyond the RAM in landscape mode. */
export function windowReports(
  registers: Registers,
  wasWritten: (register: keyof Registers) => unknown,
): RegisterReport[] {
  const { ramWidth, ramHeight } = spec.geometry;
  return axes.flatMap(([axis, first, last]) => {
    const [start, end] = [registers[first], registers[last]];
    const size = (axis === "X") === registers.landscape ? ramHeight : ramWidth;
    const highest = Math.max(start, wasWritten(last) ? end : 0);
    // A value that fits in neither mode was reported as it came.
    if ((start <= end && highest < size) || highest >= ramHeight) return [];
    return outOfRange(
      "7.17",
      `The window's ${axis} addresses run from ${start} to ${end}, which is not allowed.`,
      `The start must not be after the end, and in ${orientationOf(registers)} mode the last address is ${size - 1}.`,
      [first, last],
    );
  });
}

/** What is wrong with the areas of partial mode or scrolling, whichever is in effect. */
export function areaReport(registers: Registers): RegisterReport | undefined {
  const { partial, area1Start, area1End, area2Start, area2End, scrolling, scrollStart, scrollEnd } =
    registers;
  if (partial && scrolling) {
    const hint = `Send ${describeMessages(commands.setDisplay({ ...registers, scrolling: false }))} to end scrolling, or turn partial mode off.`;
    return outOfRange(
      "8.1.7",
      "Partial mode (PM) and scrolling (SPS) are both on, but the chip cannot scroll in partial mode.",
      hint,
      ["partial"],
    );
  }
  if (partial && !(area1Start < area1End && area1End < area2Start && area2Start < area2End)) {
    return outOfRange(
      "8.1.7",
      `The partial areas run from ${area1Start} to ${area1End} and ${area2Start} to ${area2End}, which is not allowed.`,
      "Each area must end after it starts, and the second area must start after the first one ends.",
      ["area1Start", "area1End", "area2Start", "area2End"],
    );
  }
  if (!scrolling || scrollStart <= scrollEnd) return undefined;
  const message = `The scroll addresses run from ${scrollStart} to ${scrollEnd}, which is not allowed.`;
  return outOfRange("8.1.8", message, "The start (DSA1) must not be after the end (DSA2).", [
    "scrollStart",
    "scrollEnd",
  ]);
}

function outOfRange(
  section: string,
  message: string,
  hint: string,
  registers: (keyof Registers)[],
): RegisterReport {
  return { code: "out-of-range", subject: registers[0], section, message, hint, registers };
}
