import {
  type CommandRecord,
  type Finding,
  type FindingCode,
  type Place,
  severities,
  type WireFault,
} from "@lcdkit/core";

// Small helpers for making and matching findings.

export function findingAt(
  where: CommandRecord | Place | undefined,
  code: FindingCode,
  message: string,
  hint: string,
  count: number = 1,
): Finding {
  return { code, severity: severities[code], message, hint, count, ...pointerTo(where) };
}

/** The fields by which a finding points at a command or a place. */
export function pointerTo(where: CommandRecord | Place | undefined): Partial<Finding> {
  if (!where || !("index" in where)) return { ...where };
  const { at, definition, index } = where;
  return { ...at, commandIndex: index, ...(definition && { command: definition.name }) };
}

export function isProblem({ severity }: Finding): boolean {
  return severity !== "info";
}

export function isStuckLine({ code, subject }: WireFault): boolean {
  return code === "data-command-line" && subject === "stuck";
}

/** Commands that the chip could not take as they came. */
export const misfitCodes: readonly FindingCode[] = [
  "unknown-command",
  "forbidden-command",
  "out-of-range",
  "incomplete-command",
  "stray-data",
  "no-effect",
];

/** The same in two runs if the finding is the same, although its place and its values may differ. */
export function keyOf({ code, message, section, command }: Finding): string {
  if (code === "out-of-range" || code === "stray-data") return `${code} ${section} ${command}`;
  if (code === "timing") return `${code} ${message.replace(/[\d.]+/g, "")}`;
  return misfitCodes.includes(code) ? `${code} ${message}` : code;
}

/** The findings of one list that the other lacks. */
export function missingFrom(others: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const keys = new Set(others.map(keyOf));
  return findings.filter((finding) => !keys.has(keyOf(finding)));
}

const weights = { error: 100, warning: 10, info: 0 } as const;

/** How bad some findings are together. It only serves to compare two runs. */
export function weightOf(findings: readonly Finding[]): number {
  return findings.reduce((sum, { severity }) => sum + weights[severity], 0);
}

/** A finding with those that only follow from it. */
export interface FoldedFinding {
  readonly finding: Finding;
  readonly consequences: readonly Finding[];
}

/** Groups diagnosed findings, in which each cause is followed by its consequences. */
export function foldFindings(findings: readonly Finding[]): FoldedFinding[] {
  const groups: { finding: Finding; consequences: Finding[] }[] = [];
  for (const finding of findings) {
    const cause = groups.findLast((group) => group.finding.code === finding.because);
    if (cause) cause.consequences.push(finding);
    else groups.push({ finding, consequences: [] });
  }
  return groups;
}
