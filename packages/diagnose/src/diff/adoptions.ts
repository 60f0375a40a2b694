import type { CureStep, Edit } from "@lcdkit/core";
import { type Change, insertion, replacement } from "../edits/change.js";
import { type Rule, Splicer } from "../edits/splicer.js";
import { tryStage } from "../run/experiment.js";
import type { Run } from "../run/run.js";
import { addressPurposes, type Sent, serves } from "../run/sent.js";
import type { AlignedLines, Line } from "./align.js";

/** One difference, taken over from the run that works into the one that does not. */
export interface Adoption {
  readonly rows: readonly AlignedLines[];
  readonly change: Change;
}

/** The pause that the host left after each command, in seconds. */
function pausesOf(run: Run): Map<number, number> {
  const chip = run.chipAtStart();
  const pauses = new Map<number, number>();
  let last = -1;
  chip.listen(({ index }) => {
    last = index;
  });
  for (const event of run.tape.events) {
    chip.send(event);
    if (event.kind === "wait") pauses.set(last, (pauses.get(last) ?? 0) + event.seconds);
  }
  return pauses;
}

/** Pixel data and the way that it is sent are the host's own business, and are not taken over. */
function isSetting({ kind, commands: [first] }: Line): boolean {
  return kind === "command" ? !serves(first, "write-ram", "data-length") : kind === "reset";
}

/** Shorter pauses are only the time that the bytes took. */
const SHORTEST_PAUSE = 0.002;

export function adoptionsOf(rows: readonly AlignedLines[], good: Run, bad: Run): Adoption[] {
  const pauses = pausesOf(good);
  const pauseAfter = (index: number): CureStep[] => {
    const seconds = Number((pauses.get(index) ?? 0).toPrecision(2));
    return seconds >= SHORTEST_PAUSE ? [{ kind: "wait", seconds }] : [];
  };
  const stepsOf = ({ kind, commands: [{ definition, bytes, index }] }: Line): CureStep[] => {
    if (kind === "reset") return [{ kind: "reset" }, ...pauseAfter(index - 1)];
    if (!definition) return [];
    const { name, mnemonic } = definition;
    return [{ kind: "command", name, ...(mnemonic && { mnemonic }), bytes }, ...pauseAfter(index)];
  };
  const moved = movedSettings(rows);
  return rows.flatMap((row, position): Adoption[] => {
    if (addressesOtherPixels(rows, position)) return [];
    const partner = moved.get(row);
    const wanted = row.good ?? partner?.good;
    const steps = wanted && isSetting(wanted) ? stepsOf(wanted) : [];
    if (row.change === "missing") {
      const next =
        rows
          .slice(position)
          .find((later) => later.bad)
          ?.bad?.commands.slice(0, 1) ?? [];
      return steps.length > 0 && !partner ? [{ rows: [row], change: insertion(bad, next, steps) }] : [];
    }
    if (row.bad?.kind !== "command" || !isSetting(row.bad) || hasSameBytes(row.bad, wanted)) return [];
    const change = replacement(bad, row.bad.commands[0], steps.slice(0, 1), "here");
    return [{ rows: partner ? [row, partner] : [row], change }];
  });
}

/** An address belongs to the write after it, and suits the other run only if that writes as much. */
function addressesOtherPixels(rows: readonly AlignedLines[], position: number): boolean {
  const firstOf = ({ good, bad }: AlignedLines): Sent | undefined => (good ?? bad)?.commands[0];
  const [own, ...later] = rows.slice(position);
  if (!serves((own && firstOf(own)) ?? {}, ...addressPurposes)) return false;
  const write = later.find((row) => serves(firstOf(row) ?? {}, "write-ram"));
  return write?.good?.commands[0].dataLength !== write?.bad?.commands[0].dataLength;
}

function hasSameBytes(line: Line, other: Line | undefined): boolean {
  return line.commands[0].bytes.join() === other?.commands[0].bytes.join();
}

/** Pairs a setting that both runs make, with other values and in other places, so that it counts as one difference. */
function movedSettings(rows: readonly AlignedLines[]): Map<AlignedLines, AlignedLines> {
  const partners = new Map<AlignedLines, AlignedLines>();
  for (const missing of rows.filter(({ change }) => change === "missing").toReversed()) {
    const { good } = missing;
    if (good?.kind !== "command" || serves(good.commands[0], "instruction-page", "display-on", "sleep"))
      continue;
    const isPartner = ({ change, bad }: AlignedLines): boolean =>
      change === "extra" &&
      bad?.kind === "command" &&
      bad.commands[0].command.name === good.commands[0].command.name &&
      !hasSameBytes(bad, good);
    const extra = rows.findLast((row) => isPartner(row) && !partners.has(row));
    if (extra) partners.set(missing, extra).set(extra, missing);
  }
  return partners;
}

/** Makes all the changes in one pass, so that the time does not grow with their number. */
export function tryAdoptions(bad: Run, adoptions: readonly Adoption[]): Run {
  const before = new Map<number, CureStep[]>();
  const instead = new Map<number, readonly CureStep[]>();
  const last: CureStep[] = [];
  for (const { edit } of adoptions.map(({ change }) => change)) {
    if (edit.action === "append") last.push(...edit.steps);
    else if (edit.action === "replace") instead.set(edit.index ?? -1, edit.steps);
    else if (edit.action === "insert")
      for (const index of edit.before) before.set(index, [...(before.get(index) ?? []), ...edit.steps]);
  }
  const rule: Rule = ({ index }) => {
    const [first = [], replaced] = [before.get(index), instead.get(index)];
    before.delete(index);
    if (replaced) return { instead: [...first, ...replaced] };
    return first.length > 0 ? { before: first } : undefined;
  };
  return tryStage(bad, (sink) => new Splicer(bad.chipAtStart(), rule, last, sink));
}

/** The edits from the last place to the first, so that each index still holds when its turn comes. */
export function editsOf(adoptions: readonly Adoption[]): Edit[] {
  const edits = adoptions.map(({ change }) => change.edit);
  const isAppended = ({ action }: Edit): boolean => action === "append";
  return [...edits.filter(isAppended), ...edits.filter((edit) => !isAppended(edit)).reverse()];
}
