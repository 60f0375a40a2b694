import { type Cure, type CureStep, type Finding, type FindingCode, formatVolts } from "@lcdkit/core";
import { candidatesFor } from "./candidates/index.js";
import type { StartUp } from "./candidates/start-up.js";
import { type Candidate, type Change, joinChanges, stepsOf, summaryOf } from "./edits/change.js";
import { isProblem, keyOf, missingFrom } from "./findings.js";
import { tryEdits } from "./run/experiment.js";
import type { Run } from "./run/run.js";
import { serves } from "./run/sent.js";
import { listOf } from "./wording.js";

/** A candidate that worked, and the run that shows it. */
export interface Proof {
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
  readonly run: Run;
}

/** The most candidates that are tried for one finding, and the most cures that one cure may need after it. */
const MOST_TRIALS = 24;
const MOST_FOLLOW_UPS = 4;

/** A dark display hides these. They are the host's, so a cure may bring them to light. */
const hiddenByDarkness: readonly FindingCode[] = [
  "nothing-drawn",
  "poor-contrast",
  "pump-too-weak",
  "frame-offset",
  "cut-transfer",
];

/** Searches for cures, within a limit on the traffic that all its experiments may play. */
export class Prover {
  readonly #startUp: StartUp;
  /** About a second's worth of commands. Short traffic never uses it up. */
  #effortLeft = 1_500_000;

  constructor(startUp: StartUp) {
    this.#startUp = startUp;
  }

  /** The first candidate that removes the finding and adds none; failing that, one that only uncovers warnings. */
  cure(run: Run, finding: Finding, followUps: number = MOST_FOLLOW_UPS): Proof | undefined {
    let [fallback, trials]: [Proof | undefined, number] = [undefined, 0];
    for (const candidate of candidatesFor(run, finding, this.#startUp)) {
      if (!candidate) continue;
      if (++trials > MOST_TRIALS || this.#effortLeft < 0) break;
      const proof = this.#prove(run, finding, candidate, followUps);
      // A display that only lights up with every pixel on is not cured.
      if (proof?.run.isForcedOn && !run.isForcedOn) continue;
      if (proof && added(run, proof.run).length === 0) return proof;
      fallback ??= proof;
      // What a dark display hid is there whichever candidate lights it.
      if (fallback && !run.chip.display().on) break;
    }
    return fallback;
  }

  /** Makes one experiment, unless the limit has been reached. */
  attempt(run: Run, { changes, note }: Candidate): Proof | undefined {
    this.#effortLeft -= (run.tape.events.length + run.commands.length) * (1 + changes.length);
    if (this.#effortLeft < 0) return undefined;
    const edits = changes.map(({ edit }) => edit);
    return { changes, notes: note ? [note] : [], run: tryEdits(run, edits) };
  }

  /** Cures what a first change has uncovered. Gives nothing if an error, or a fault of the change itself, is left. */
  complete(run: Run, first: Proof, followUps: number = MOST_FOLLOW_UPS, also?: Finding): Proof | undefined {
    const isOpen = (finding: Finding): boolean =>
      added(run, proof.run).includes(finding) || (also !== undefined && keyOf(finding) === keyOf(also));
    let proof = first;
    for (let count = 0; count < followUps; count++) {
      const next = proof.run.findings.find((finding) => isOpen(finding) && canFollow(finding, also));
      const more = next && this.cure(proof.run, next, followUps - count - 1 > 1 ? 1 : 0);
      if (!more) break;
      const changes = joinChanges(proof.changes, more.changes);
      proof = { changes, notes: [...proof.notes, ...more.notes], run: more.run };
    }
    const isTolerable = (finding: Finding): boolean =>
      finding.code !== also?.code && wasHidden(finding, proof) && !run.chip.display().on;
    return proof.run.findings.filter(isOpen).every(isTolerable) ? proof : undefined;
  }

  #prove(run: Run, finding: Finding, candidate: Candidate, followUps: number): Proof | undefined {
    const proof = this.attempt(run, candidate);
    const again = proof?.run.findings.find((other) => keyOf(other) === keyOf(finding));
    // The same fault may be made again further on, and then needs the same cure there.
    const hasMoved = again && finding.code !== "poor-contrast" && isLater(again, finding, candidate);
    if (!proof || (again && !hasMoved)) return undefined;
    return this.complete(run, proof, followUps, finding);
  }
}

function stepsIn(changes: readonly Change[]): CureStep[] {
  return changes.flatMap(({ edit }) => stepsOf(edit));
}

/** A setting that does not show in the picture was hidden too, unless the cure itself sends it. */
function wasHidden({ code, command }: Finding, { changes }: Proof): boolean {
  if (code !== "no-effect") return hiddenByDarkness.includes(code);
  return !stepsIn(changes).some((step) => step.kind === "command" && step.name === command);
}

function isLater(again: Finding, first: Finding, { changes }: Candidate): boolean {
  const inserted = stepsIn(changes).length;
  return (
    again.count < first.count || (again.commandIndex ?? 0) > (first.commandIndex ?? Number.NaN) + inserted
  );
}

/** The findings that a cure may go on to cure: those about the final state, and its own finding further on. */
function canFollow({ code, severity }: Finding, own: Finding | undefined): boolean {
  if (code === own?.code) return true;
  return (
    code !== "overvoltage" && (severity === "error" || code === "poor-contrast" || code === "pump-too-weak")
  );
}

/** The errors and warnings that an experiment has and the run did not. */
export function added(run: Run, trial: Run): Finding[] {
  return missingFrom(run.findings, trial.findings).filter(isProblem);
}

/** The findings of a run that an experiment does not have. */
export function removed(run: Run, trial: Run): Finding[] {
  return missingFrom(trial.findings, run.findings);
}

export function cureOf(run: Run, { changes, notes, run: trial }: Proof): Cure {
  const { spec } = run.bench;
  const [before, after] = [run.chip.display(), trial.chip.display()];
  const codes = [...new Set(added(run, trial).map(({ code }) => code))];
  const setsVoltage = stepsIn(changes).some(
    (step) =>
      step.kind === "command" &&
      serves({ definition: spec.commands.find(({ name }) => name === step.name) }, "voltage", "otp"),
  );
  const hertz = Math.round(after.frameRate);
  return {
    summary: summaryOf(spec, changes),
    edits: changes.map(({ edit }) => edit),
    sideEffects: [
      ...new Set(notes),
      ...(setsVoltage && after.vlcd > 0 && after.vlcd !== before.vlcd
        ? [`The LCD voltage is then ${formatVolts(after.vlcd)}.`]
        : []),
      ...(before.on && hertz !== Math.round(before.frameRate) ? [`The frame rate is then ${hertz} Hz.`] : []),
      ...(codes.length > 0 ? [`After that, there is still ${listOf(codes)} to deal with.`] : []),
    ],
  };
}
