import { formatMessages } from "@lcdkit/core";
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
      `Keep start <= end <= ${size - 1} in ${orientationOf(registers)} mode.`,
      [first, last],
    );
  });
}

/** What is wrong with the areas of partial mode or scrolling, whichever is in effect. */
export function areaReport(registers: Registers): RegisterReport | undefined {
  const { partial, area1Start, area1End, area2Start, area2End, scrolling, scrollStart, scrollEnd } =
    registers;
  if (partial && scrolling) {
    const hint = `Send ${formatMessages(commands.setDisplay({ ...registers, scrolling: false }))}, or clear PM.`;
    return outOfRange("8.1.7", "PM and SPS are 1, but the chip cannot scroll in partial mode.", hint, [
      "partial",
    ]);
  }
  if (partial && !(area1Start < area1End && area1End < area2Start && area2Start < area2End)) {
    return outOfRange(
      "8.1.7",
      `The partial areas run from ${area1Start} to ${area1End} and ${area2Start} to ${area2End}, which is not allowed.`,
      "Keep AA1S < AA1E < AA2S < AA2E.",
      ["area1Start", "area1End", "area2Start", "area2End"],
    );
  }
  if (!scrolling || scrollStart <= scrollEnd) return undefined;
  const message = `The scroll addresses run from ${scrollStart} to ${scrollEnd}, which is not allowed.`;
  return outOfRange("8.1.8", message, "Keep DSA1 <= DSA2.", ["scrollStart", "scrollEnd"]);
}

function outOfRange(
  section: string,
  message: string,
  hint: string,
  registers: (keyof Registers)[],
): RegisterReport {
  return { code: "out-of-range", subject: registers[0], section, message, hint, registers };
}
