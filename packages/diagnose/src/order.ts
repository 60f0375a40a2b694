import { type Cure, type Finding, type FindingCode, sortFindings } from "@lcdkit/core";
import { purposesAtStake } from "./candidates/index.js";
import type { Cause } from "./causes.js";
import { isRemoval } from "./edits/change.js";
import { keyOf, weightOf } from "./findings.js";

interface Group {
  readonly root: Finding;
  readonly cure?: Cure;
  readonly consequences: Finding[];
}

/** Findings that follow from another with no experiment needed, because that one has no cure to try. */
const plainConsequences: Partial<Record<FindingCode, readonly FindingCode[]>> = {
  "nothing-drawn": ["unwritten-ram"],
  "cut-transfer": ["unwritten-ram"],
};

/** One clock that is too fast breaks many limits, which the pins show and no command causes. */
function isWireTiming({ code, commandIndex }: Finding): boolean {
  return code === "timing" && commandIndex === undefined;
}

function isFastClock(finding: Finding): boolean {
  return isWireTiming(finding) && finding.message.startsWith("The clock");
}

function follows(finding: Finding, root: Finding): boolean {
  if (isFastClock(root)) return isWireTiming(finding) && !/reset/i.test(finding.message);
  return plainConsequences[root.code]?.includes(finding.code) ?? false;
}

function groupsOf(
  findings: readonly Finding[],
  causes: readonly Cause[],
  apart: readonly Finding[],
): Group[] {
  const open = new Set(findings);
  const groups: Group[] = [];
  const consequencesOf = ({ finding, explains }: Cause): Finding[] =>
    [...open].filter((other) => keyOf(other) !== keyOf(finding) && !apart.includes(other) && explains(other));
  const reach = (cause: Cause): number => weightOf([cause.finding, ...consequencesOf(cause)]);
  const uncured = findings
    .filter((finding) => !causes.some((cause) => keyOf(cause.finding) === keyOf(finding)))
    .sort((a, b) => Number(isFastClock(b)) - Number(isFastClock(a)))
    .map((finding): Cause => ({ finding, explains: (other) => follows(other, finding) }));
  for (const cause of [...causes.toSorted((a, b) => reach(b) - reach(a)), ...uncured]) {
    const own = findings.includes(cause.finding)
      ? cause.finding
      : findings.find((other) => keyOf(other) === keyOf(cause.finding));
    if (own && !open.delete(own)) continue;
    const consequences = consequencesOf(cause);
    for (const finding of consequences) open.delete(finding);
    groups.push({ root: own ?? cause.finding, cure: cause.cure, consequences });
  }
  return [...groups, ...[...open].map((root) => ({ root, consequences: [] }))];
}

/** Groups with an error come first, then those with a warning. Many working displays are clocked too fast. */
function rankOf({ root, consequences }: Group): number {
  const all = [root, ...consequences];
  if (all.some(({ severity }) => severity === "error")) return 0;
  return root.severity === "info" ? 3 : isWireTiming(root) ? 2 : 1;
}

/** The model's hint for a final state tells what to send next, which the cure says better. Others still help. */
function hintOf({ code, hint }: Finding, cure: Cure, hasDrive: boolean): string {
  const advice = [cure.summary, ...cure.sideEffects].join(" ");
  if (code === "no-drive-voltage" && hasDrive)
    return `${advice} If the module supplies the LCD voltage from outside, give it with --vlcd instead.`;
  if (code === "wrong-address" || (cure.edits.every(isRemoval) && !(code in purposesAtStake))) return hint;
  const isPaginated = cure.edits.some(({ action }) => action === "paginate");
  const addsToIt = code === "wrong-chip" || (code === "frame-offset" && !isPaginated);
  return addsToIt ? `${advice} ${hint}` : advice;
}

/**
 * Puts the root cause first, with each cause's consequences after it, and gives every finding its last wording.
 * Findings that stand `apart`, such as those about the files, follow from nothing.
 */
export function arrange(
  findings: readonly Finding[],
  causes: readonly Cause[],
  apart: readonly Finding[],
  hasDrive: boolean,
): Finding[] {
  const groups = groupsOf(findings, causes, apart);
  const usual = sortFindings(groups.map(({ root }) => root));
  return groups
    .sort((a, b) => rankOf(a) - rankOf(b) || usual.indexOf(a.root) - usual.indexOf(b.root))
    .flatMap(({ root, cure, consequences }) => [
      cure ? { ...root, hint: hintOf(root, cure, hasDrive), cure } : root,
      ...consequences.map((finding) => ({
        ...finding,
        hint: `This follows from the ${root.code} finding. Deal with that first.`,
        because: root.code,
      })),
    ]);
}
