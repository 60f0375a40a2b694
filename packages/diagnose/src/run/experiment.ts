import type { BusEvent, BusSink, Edit, Finding } from "@lcdkit/core";
import { applyEdits, wireChangeOf } from "../edits/apply.js";
import type { Stage } from "../edits/stage.js";
import { isStuckLine } from "../findings.js";
import type { Player } from "./bench.js";
import { Run } from "./run.js";
import { Tape } from "./tape.js";

const BYTES_GLANCED_AT = 512;

/** Plays a run's tape again, through a stage that changes it, into a new model. */
export function tryStage(run: Run, createStage: (sink: BusSink) => Stage): Run {
  const trial = new Run(run.bench, { tape: new Tape(Number.POSITIVE_INFINITY), after: run.after });
  const stage = createStage((event) => trial.take(event));
  for (const event of run.tape.events) stage.take(event);
  stage.end?.();
  return trial;
}

export function tryEdits(run: Run, edits: readonly Edit[]): Run {
  return tryStage(run, (sink) => applyEdits(edits, () => run.chipAtStart(), sink));
}

/** A quick look at what some edits make of the first bytes alone. */
export function glance(run: Run, edits: readonly Edit[]): Run {
  return tryStage(run, (sink) => {
    const stage = applyEdits(edits, () => run.chipAtStart(), sink);
    let bytesLeft = BYTES_GLANCED_AT;
    const take = (event: BusEvent): void => {
      if (bytesLeft <= 0) return;
      stage.take("bytes" in event ? { ...event, bytes: event.bytes.subarray(0, bytesLeft) } : event);
      if ("bytes" in event) bytesLeft -= event.bytes.length;
    };
    return { take, end: stage.end };
  });
}

/** A run of no more than the tape, so that experiments on the tape can be compared with it. */
export function openingOf(run: Run): Run {
  if (!run.tape.isCut) return run;
  const opening = tryEdits(run, []);
  // Only the end of a capture shows that a line never moved, but that holds for its opening too.
  for (const fault of run.wireFaults.filter(isStuckLine)) opening.take({ kind: "fault", fault });
  return opening;
}

export interface EditedPlay {
  /** Plays no more than fits the run's tape. */
  readonly openingOnly?: boolean;
  readonly onEvent?: BusSink;
}

/** Plays the host's traffic from its source, with some edits, into a new run. It gives the findings about the files. */
export async function playEdited(
  play: Player,
  edits: readonly Edit[],
  run: Run,
  { openingOnly = false, onEvent }: EditedPlay = {},
): Promise<Finding[]> {
  const stopped = (): boolean => openingOnly && run.tape.isCut;
  const stage = applyEdits(
    edits,
    () => run.chipAtStart(),
    (event) => {
      if (stopped()) return;
      run.take(event);
      onEvent?.(event);
    },
  );
  const findings = await play(stage.take, { chip: run.chip, change: wireChangeOf(edits), stopped });
  stage.end();
  return findings;
}

/** The same traffic with some edits made first. */
export function editedPlayer(play: Player, earlier: readonly Edit[], run: Run): Player {
  return async (sink, options) => {
    const stage = applyEdits(earlier, () => run.chipAtStart(), sink);
    const change = (options.change ?? wireChangeOf(earlier)) && {
      ...wireChangeOf(earlier),
      ...options.change,
    };
    const findings = await play(stage.take, { ...options, change });
    stage.end();
    return findings;
  };
}
