export { type Diagnosis, diagnose, survey } from "./diagnose.js";
export type { Line } from "./diff/align.js";
export { compareRuns, type RunComparison } from "./diff/compare-runs.js";
export { type FoldedFinding, foldFindings } from "./findings.js";
export { afterCure, fix, type Repair } from "./fix.js";
export { withMistakesUndone } from "./guesses.js";
export { type Recognition, recognise } from "./recognise.js";
export type { Bench, Player, PlayerOptions } from "./run/bench.js";
export { Run } from "./run/run.js";
