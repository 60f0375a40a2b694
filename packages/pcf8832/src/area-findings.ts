import { formatMessages } from "@lcdkit/core";
import type { RegisterReport } from "./findings.js";
import * as commands from "./generated/commands.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";

// Values that are allowed one by one, but not together.

const axes = [
  { name: "X", start: "columnStart", end: "columnEnd", section: "8.3" },
  { name: "Y", start: "rowStart", end: "rowEnd", section: "8.2" },
] as const;

type WindowRegister = (typeof axes)[number]["start" | "end"];

/** `wasWritten` spares the reset value of ye, which lies beyond the RAM in landscape mode. */
export function windowReports(
  registers: Registers,
  wasWritten: (register: WindowRegister) => boolean,
): RegisterReport[] {
  const { ramWidth, ramHeight } = spec.geometry;
  const reports: RegisterReport[] = [];
  for (const axis of axes) {
    const [start, end] = [registers[axis.start], registers[axis.end]];
    const size = (axis.name === "X") === registers.landscape ? ramHeight : ramWidth;
    const isOutside = start >= size || (end >= size && wasWritten(axis.end));
    // A value that fits in neither mode was reported as it came.
    if ((start <= end && !isOutside) || Math.max(start, end) >= ramHeight) continue;
    const mode = registers.landscape ? "landscape" : "portrait";
    reports.push({
      code: "out-of-range",
      subject: `window ${axis.name}`,
      section: axis.section,
      message: `The window's ${axis.name} addresses run from ${start} to ${end}, ${isOutside ? `but in ${mode} mode the RAM ends at ${size - 1}` : "which is backwards"}.`,
      hint: `Keep start <= end <= ${size - 1}.`,
      registers: [axis.start, axis.end],
    });
  }
  return reports;
}

/** What is wrong with the areas of partial mode or scrolling, whichever is in effect. */
export function areaReport(registers: Registers): RegisterReport | undefined {
  const { partial, area1Start, area1End, area2Start, area2End, scrolling, scrollStart, scrollEnd } =
    registers;
  if (partial && !(area1Start < area1End && area1End < area2Start && area2Start < area2End)) {
    return {
      code: "out-of-range",
      subject: "active areas",
      section: "8.1.7",
      message: `Partial mode has rows ${area1Start} to ${area1End} and ${area2Start} to ${area2End} as its areas, which are not in rising order.`,
      hint: "Keep AA1S < AA1E < AA2S < AA2E.",
      registers: ["area1Start", "area1End", "area2Start", "area2End"],
    };
  }
  if (partial || !scrolling || scrollStart <= scrollEnd) return undefined;
  return {
    code: "out-of-range",
    subject: "scroll area",
    section: "8.1.8",
    message: `The scroll area runs backwards, from row ${scrollStart} to ${scrollEnd}.`,
    hint: "Keep DSA1 <= DSA2.",
    registers: ["scrollStart", "scrollEnd"],
  };
}

export function scrollInPartialReport(registers: Registers): RegisterReport {
  const only = (mode: Partial<Registers>): string =>
    formatMessages(commands.setDisplay({ ...registers, ...mode }));
  return {
    code: "out-of-range",
    subject: "scroll in partial mode",
    section: "8.1.7",
    message: "setDisplay set both PM and SPS, but the chip cannot scroll in partial mode.",
    hint: `Send ${only({ scrolling: false })} for partial mode, or ${only({ partial: false })} to scroll.`,
    registers: ["partial"],
  };
}
