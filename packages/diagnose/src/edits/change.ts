import type { ChipSpec, CureStep, Edit } from "@lcdkit/core";
import type { Run } from "../run/run.js";
import type { Sent } from "../run/sent.js";
import { capitalised, sentText, stepsText } from "../wording.js";

/** An edit, and how to say it. */
export interface Change {
  readonly edit: Edit;
  /** For an edit with steps, the words that follow them: "before DISPON (0x29) on line 9". Else a whole sentence. */
  readonly words: string;
}

/** Changes that together may cure a finding. */
export interface Candidate {
  readonly changes: readonly Change[];
  readonly note?: string;
}

/** Inserts steps before each of some commands, or at the end if there is none. */
export function insertion(run: Run, before: readonly Sent[], steps: readonly CureStep[]): Change {
  const [first] = before;
  if (!first) return { edit: { action: "append", steps }, words: "at the end" };
  const others = before.length > 1 ? ", and likewise wherever that is repeated" : "";
  return {
    edit: { action: "insert", before: before.map(({ index }) => index), steps, at: first.at },
    words: `before ${sentText(run, first)}${others}`,
  };
}

export function replacement(
  run: Run,
  sent: Sent,
  steps: readonly CureStep[],
  scope: "here" | "everywhere",
): Change {
  const { command, bytes, index, at } = sent;
  return {
    edit: { action: "replace", command: command.name, bytes, ...(scope === "here" && { index }), steps, at },
    words: steps.length > 0 ? `instead of ${sentText(run, sent)}` : `Leave out ${sentText(run, sent)}.`,
  };
}

export function stepsOf(edit: Edit): readonly CureStep[] {
  return "steps" in edit ? edit.steps : [];
}

export function isRemoval(edit: Edit): boolean {
  return edit.action === "replace" && edit.steps.length === 0;
}

/** Leaves out a command that the next one overrides, or that only repeats the last of its name: a page turned to and fro. */
function withoutIdleSteps(steps: readonly CureStep[]): CureStep[] {
  const nameOf = (step: CureStep | undefined): string | undefined =>
    step?.kind === "command" ? step.name : undefined;
  const isAlike = (step: CureStep, other: CureStep | undefined): boolean =>
    step.kind === "command" && step.name === nameOf(other);
  return steps
    .filter((step, index) => !isAlike(step, steps[index + 1]))
    .filter((step, index, kept) => {
      const previous = kept.slice(0, index).findLast((other) => isAlike(step, other));
      return JSON.stringify(previous) !== JSON.stringify(step);
    });
}

/** Adds later changes to earlier ones. One that only corrects a step of an earlier change is made there. */
export function joinChanges(earlier: readonly Change[], later: readonly Change[]): Change[] {
  const joined = [...earlier];
  for (const change of later) {
    const { edit } = change;
    const isCorrected = (step: CureStep): boolean =>
      edit.action === "replace" &&
      step.kind === "command" &&
      step.name === edit.command &&
      step.bytes.join() === edit.bytes.join();
    const last = joined.at(-1);
    if (!last || !("steps" in last.edit) || !("steps" in edit)) joined.push(change);
    else if (last.edit.steps.some(isCorrected)) {
      const steps = last.edit.steps.flatMap((step) => (isCorrected(step) ? edit.steps : step));
      joined[joined.length - 1] = { ...last, edit: { ...last.edit, steps } };
    } else if (last.words === change.words && edit.action !== "replace") {
      const steps = withoutIdleSteps([...last.edit.steps, ...edit.steps]);
      joined[joined.length - 1] = { ...last, edit: { ...last.edit, steps } };
    } else joined.push(change);
  }
  return joined;
}

export function summaryOf(spec: ChipSpec, changes: readonly Change[]): string {
  const sentences: string[] = [];
  let steps: CureStep[] = [];
  for (const [index, { edit, words }] of changes.entries()) {
    if (!("steps" in edit) || isRemoval(edit)) sentences.push(words);
    else {
      steps.push(...edit.steps);
      if (changes[index + 1]?.words === words) continue;
      sentences.push(`${capitalised(stepsText(spec, steps))} ${words}.`);
      steps = [];
    }
  }
  return sentences.join(" ");
}
