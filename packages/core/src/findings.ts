import type { Edges, Place } from "./bus.js";
import type { Cure } from "./cure.js";

export type Severity = "error" | "warning" | "info";

/** Every finding code with its severity, in the order in which findings are listed. */
export const severities = {
  "pin-not-driven": "error",
  "reset-held": "error",
  "crossed-wires": "error",
  "chip-select": "error",
  "clock-edge": "error",
  "bit-order": "error",
  "word-length": "error",
  "data-command-line": "error",
  "wrong-strap": "error",
  "wrong-chip": "error",
  "wrong-address": "error",
  "no-acknowledge": "error",
  "missing-control-byte": "error",
  "wrong-page": "error",
  "display-asleep": "error",
  "display-off": "error",
  "no-drive-voltage": "error",
  overvoltage: "error",
  "dc-bias": "error",
  "firmware-restarts": "warning",
  "poor-contrast": "warning",
  "no-reset": "warning",
  undersampled: "warning",
  glitch: "warning",
  "broken-word": "warning",
  timing: "warning",
  "cut-transfer": "warning",
  "pixel-format": "warning",
  "frame-offset": "warning",
  "nothing-drawn": "warning",
  "pump-too-weak": "warning",
  "unexpected-answer": "warning",
  "out-of-rating": "warning",
  "forbidden-command": "warning",
  "unknown-command": "warning",
  "out-of-range": "warning",
  "incomplete-command": "warning",
  "stray-data": "warning",
  "setting-overridden": "warning",
  "no-effect": "warning",
  "otp-sequence": "warning",
  "otp-sealed": "warning",
  "uncertain-wiring": "info",
  "no-start-up": "info",
  "other-module": "info",
  "factory-defaults": "info",
  "unwritten-ram": "info",
  "uncertain-reading": "info",
  "skipped-lines": "info",
  "logic-threshold": "info",
} as const satisfies Record<string, Severity>;

export type FindingCode = keyof typeof severities;

/** Something in the traffic that a firmware developer should know. The place is that of the first time. */
export interface Finding extends Place {
  readonly code: FindingCode;
  readonly severity: Severity;
  /** What happened, in this traffic's own values. */
  readonly message: string;
  /** What to send instead. */
  readonly hint: string;
  readonly count: number;
  /** Where the pins of a capture show it. */
  readonly edges?: Edges;
  /** The datasheet section. */
  readonly section?: string;
  /** The name of the command that caused it. */
  readonly command?: string;
  /** The `index` of that command's `CommandRecord`. */
  readonly commandIndex?: number;
  /** The code of the finding that this one only follows from. */
  readonly because?: FindingCode;
  /** A change that a model has shown to remove it. */
  readonly cure?: Cure;
}

/** Worst first; findings with the same code keep their order. */
export function sortFindings(findings: readonly Finding[]): Finding[] {
  const codes = Object.keys(severities);
  return findings.toSorted((a, b) => codes.indexOf(a.code) - codes.indexOf(b.code));
}
