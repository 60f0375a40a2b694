import type { BusSink, Chip, Cure, Edit, Finding } from "@lcdkit/core";
import { type Diagnosis, diagnose } from "./diagnose.js";
import { isProblem } from "./findings.js";
import type { Player } from "./run/bench.js";
import { editedPlayer, playEdited } from "./run/experiment.js";
import { Run } from "./run/run.js";

/** The cures that were applied, one after the other, and what came of them. */
export interface Repair {
  readonly changes: readonly { readonly finding: Finding; readonly cure: Cure }[];
  /** The findings of the mended traffic. */
  readonly remaining: readonly Finding[];
  readonly verdict: string;
  /** The model, after the mended traffic. */
  readonly chip: Chip;
  /** Plays the mended traffic, to its end. */
  play(sink: BusSink): Promise<void>;
}

/** Traffic that needs more cures than this is for another chip, and is not worth mending. */
const MOST_CURES = 24;

/** Applies cures until none is left. Each round plays all the traffic, so every cure is checked to its end. */
export async function fix(first: Run, firstDiagnosis: Diagnosis, play: Player): Promise<Repair> {
  const changes: { finding: Finding; cure: Cure }[] = [];
  const tried = new Set<string>();
  let [run, diagnosis, edits]: [Run, Diagnosis, readonly Edit[]] = [first, firstDiagnosis, []];
  while (tried.size < MOST_CURES) {
    const finding = diagnosis.findings.find(({ cure }) => cure && !tried.has(JSON.stringify(cure.edits)));
    const cure = finding?.cure;
    if (!cure || !isProblem(finding)) break;
    tried.add(JSON.stringify(cure.edits));
    const more = [...edits, ...cure.edits];
    const next = new Run(first.bench);
    const aboutFiles = await playEdited(play, more, next);
    [run, edits] = [next, more];
    diagnosis = await diagnose(run, aboutFiles, editedPlayer(play, edits, run));
    changes.push({ finding, cure });
  }
  return {
    changes,
    remaining: diagnosis.findings,
    verdict: diagnosis.verdict,
    chip: run.chip,
    async play(onEvent): Promise<void> {
      await playEdited(play, edits, new Run(first.bench), { onEvent });
    },
  };
}

/** A new model, after all the traffic with one cure applied. */
export async function afterCure({ bench }: Run, { edits }: Cure, play: Player): Promise<Chip> {
  const run = new Run(bench);
  await playEdited(play, edits, run);
  return run.chip;
}
