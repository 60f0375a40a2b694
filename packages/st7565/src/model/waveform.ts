import { type Scheme, sixLevelScheme } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { type Duty, linesOf } from "./scanout.js";

const LEVEL_NAMES = ["V0", "V1", "V2", "V3", "V4", "VSS"];

export function schemeOf(
  { mirrorY, wideBias }: Pick<Registers, "mirrorY" | "wideBias">,
  duty: Duty,
  vlcd: number,
): Scheme {
  // With start line 0, the rows are scanned in the order of their lines.
  const lines = linesOf({ startLine: 0, mirrorY }, duty);
  const outputs = [...lines.keys()].filter((output) => lines[output] !== undefined);
  outputs.sort((a, b) => (lines[a] ?? 0) - (lines[b] ?? 0));
  const scheme = sixLevelScheme(outputs, wideBias ? duty.wideBias : duty.bias, vlcd);
  const levels = scheme.levels.map(({ volts }, index) => ({ name: LEVEL_NAMES[index] ?? "", volts }));
  return { ...scheme, levels, scansWhileOff: true };
}
