import type { Pins } from "@lcdkit/core";
import { linesOnPads } from "@lcdkit/core/model";
import { duties, iconLine } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export type Duty = (typeof duties)[number];

export function dutyOf({ SEL1 = 0, SEL2 = 0, SEL3 = 0 }: Pins = {}): Duty {
  return duties[4 * SEL3 + 2 * SEL2 + SEL1] ?? duties[0];
}

/** The RAM line on each row output, with the icon row last. A lower duty leaves out the middle outputs (page 18). */
export function linesOf(
  { startLine, mirrorY }: Pick<Registers, "startLine" | "mirrorY">,
  { rows }: Duty,
): (number | undefined)[] {
  const padOf = (signal: number): number => (signal < rows / 2 ? signal : signal + iconLine - rows);
  return [...linesOnPads({ lastRow: rows - 1, startLine, rowOffset: 0, mirrorY }, padOf), iconLine];
}
