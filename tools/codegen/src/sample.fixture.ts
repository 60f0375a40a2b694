import { readFileSync } from "node:fs";

export const sampleSpec = readFileSync(
  new URL("../../../examples/own-chip/tiny16.yaml", import.meta.url),
  "utf8",
);

/** The sample's head, with other tables under it. The tables start on line 1, so that their places are easy to count. */
export function specWith(tables) {
  return `${tables}\n${sampleSpec.slice(0, sampleSpec.indexOf("registers:"))}`;
}
