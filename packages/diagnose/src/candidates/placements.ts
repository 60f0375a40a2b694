import type { Finding } from "@lcdkit/core";
import { type Candidate, insertion, replacement } from "../edits/change.js";
import { stepsFor, type Wanted } from "../edits/steps.js";
import type { Run } from "../run/run.js";
import { isDrawing, isWrite, type Sent, serves } from "../run/sent.js";

export function sentAt({ commands }: Run, index: number | undefined): Sent | undefined {
  return commands[(index ?? -1) - (commands[0]?.index ?? 0)];
}

/** The first command of the next drawing, with its addresses: the natural end of a start-up. */
export function nextDrawing(run: Run, from: number): Sent | undefined {
  let start = run.commands.find((sent) => sent.index >= from && isWrite(sent));
  for (;;) {
    const previous = start && start.index > from ? sentAt(run, start.index - 1) : undefined;
    if (!previous || !isDrawing(previous)) return start;
    start = previous;
  }
}

export function insertedBefore(
  run: Run,
  before: Sent | undefined,
  wanted: readonly Wanted[],
): Candidate | undefined {
  const registers = run.registersBefore(before?.index ?? Number.POSITIVE_INFINITY);
  const steps = stepsFor(run.bench, wanted, registers);
  return steps && { changes: [insertion(run, before ? [before] : [], steps)] };
}

/** The host's command with some of its fields changed. A switch is changed only here, a setting wherever it is sent. */
export function inPlaceOf(run: Run, sent: Sent, [first, ...rest]: readonly Wanted[]): Candidate | undefined {
  const wanted = { ...(first?.name === sent.command.name && sent.command), ...first } as Wanted;
  const steps = stepsFor(run.bench, [wanted, ...rest], run.registersBefore(sent.index));
  const scope = serves(sent, "sleep", "display-on") ? "here" : "everywhere";
  return steps && { changes: [replacement(run, sent, steps, scope)] };
}

/** The places where some commands may cure a finding, the most natural first. */
export function* placements(
  run: Run,
  wanted: readonly Wanted[],
  finding: Finding,
  before?: string,
): Generator<Candidate | undefined> {
  const { lastReset } = run.history;
  const cause = sentAt(run, finding.commandIndex);
  const names = wanted.map(({ name }) => name).filter((name) => name !== "wait");
  const same = run.commands.findLast(
    ({ index, command }) => index >= lastReset && names.includes(command.name),
  );
  const replaceable = names.length === 1 && same?.definition?.fields ? same : undefined;
  // A start-up switches the display off on purpose. What it lacks is the command that switches it on again.
  const isDeliberate = replaceable && serves(replaceable, "display-on") && !serves(replaceable, "invert");
  if (replaceable && !isDeliberate) yield inPlaceOf(run, replaceable, wanted);
  const startUpEnd = nextDrawing(run, lastReset)?.index ?? Number.POSITIVE_INFINITY;
  const follower = run.commands.findLast(
    ({ index, command }) => command.name === before && index >= lastReset && index < startUpEnd,
  );
  if (follower) yield insertedBefore(run, follower, wanted);
  const afterCause = cause && !isDrawing(cause) ? cause.index + 1 : 0;
  const drawing = nextDrawing(run, Math.max(lastReset, afterCause, (same?.index ?? -1) + 1));
  yield insertedBefore(run, drawing, wanted);
  if (cause && cause !== drawing) yield insertedBefore(run, cause, wanted);
  if (drawing) yield insertedBefore(run, undefined, wanted);
}
