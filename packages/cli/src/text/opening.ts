import { formatTrace } from "@lcdkit/capture";
import type { UnknownChipError } from "@lcdkit/replay";
import { formatFinding } from "./findings.js";

const [MOST_EVENTS, MOST_LINES, LONGEST_LINE] = [256, 8, 76];

/** What can be said of traffic that fits no chip: the faults that its pins show, and its first bytes. */
export function describeOpening({ findings, events }: UnknownChipError): string {
  const shown = events.filter(({ kind }) => kind !== "fault" && kind !== "wait").slice(0, MOST_EVENTS);
  const lines = formatTrace(shown)
    .split("\n")
    .filter((line) => line !== "" && line !== "deselect")
    .slice(0, MOST_LINES)
    .map(
      (line) =>
        `  ${line.length > LONGEST_LINE ? line.slice(0, LONGEST_LINE - 3).replace(/ \w*$/, " ...") : line}\n`,
    );
  const bytes = `\nThe traffic begins like this ("lcdkit convert" prints all of it):\n${lines.join("")}`;
  return (
    findings.map((finding) => `\n${formatFinding(finding)}\n`).join("") + (lines.length > 0 ? bytes : "")
  );
}
