import { countOf } from "@lcdkit/core";
import type { InputSummary } from "@lcdkit/replay";
import { paragraph } from "./findings.js";
import { style } from "./style.js";

const LINES_SHOWN = 12;
const LONGEST_LINE = 200;

/** The start of what firmware printed, under a heading. There are no lines if it printed nothing. */
export function formatSerialOutput(inputs: readonly InputSummary[]): string[] {
  const text = inputs
    .map(({ run }) => run?.serial ?? "")
    .join("")
    .trimEnd();
  if (text === "") return [];
  const lines = text.split(/\r\n?|\n/);
  const more = lines.length - LINES_SHOWN;
  return [
    `\n${style().bold("Serial output")}`,
    ...lines
      .slice(0, LINES_SHOWN)
      .map((line) => paragraph(line.slice(0, LONGEST_LINE).replaceAll("\t", " "), "  ")),
    ...(more > 0 ? [style().dim(`  ... and ${countOf(more, "more line")}, which --json gives`)] : []),
  ];
}
