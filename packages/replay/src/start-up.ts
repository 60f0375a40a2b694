import { type Finding, type Place, type Purpose, severities } from "@lcdkit/core";

/** A capture with a command for any of these holds at least part of a start-up. */
export const startUpPurposes: readonly Purpose[] = [
  "reset",
  "display-on",
  "generator",
  "voltage",
  "bias",
  "pixel-format",
  "multiplex",
  "oscillator",
];

export function missedStartUp(at: Place): Finding {
  return {
    code: "no-start-up",
    severity: severities["no-start-up"],
    message:
      "No start-up was seen: the capture seems to begin after it, while the model began in its reset state.",
    hint: "See what was drawn with --look ram, or play a start-up trace first: lcdkit replay start-up.trace CAPTURE.",
    ...at,
    count: 1,
  };
}
