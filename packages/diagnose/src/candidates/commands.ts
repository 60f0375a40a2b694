import type { Finding } from "@lcdkit/core";
import { isAllowed, limitsOf } from "@lcdkit/core/codec";
import { type Candidate, type Change, insertion, replacement } from "../edits/change.js";
import type { Wanted } from "../edits/steps.js";
import type { Run } from "../run/run.js";
import { addressPurposes, fieldOf, type Sent, serves } from "../run/sent.js";
import { inPlaceOf, insertedBefore, sentAt } from "./placements.js";
import type { StartUp } from "./start-up.js";

// Candidates for a finding about one command.

/** No command has this many parameters, so stray data of this length is a picture. */
const FEWEST_PIXEL_BYTES = 256;

export function leftOut(run: Run, sent: Sent): Candidate {
  const scope = sent.command.name === "stray" ? "here" : "everywhere";
  return { changes: [replacement(run, sent, [], scope)] };
}

export function unknownCommandsLeftOut(run: Run): Change[] {
  return run.findings.flatMap(({ code, commandIndex }) => {
    const sent = code === "unknown-command" ? sentAt(run, commandIndex) : undefined;
    return sent ? leftOut(run, sent).changes : [];
  });
}

export function* strayCandidates(run: Run, sent: Sent): Generator<Candidate | undefined> {
  const { spec } = run.bench;
  const writer = spec.commands.find((definition) => serves({ definition }, "write-ram"));
  const before = (stray: Sent): string | undefined => sentAt(run, stray.index - 1)?.command.name;
  const previous = sentAt(run, sent.index - 1);
  // The data belongs to a command that the chip lacks, and goes when that goes.
  if (previous && !previous.definition) return;
  const neverWrites =
    run.history.pixelBytes === 0 && previous !== undefined && serves(previous, ...addressPurposes);
  if (sent.dataLength < FEWEST_PIXEL_BYTES && !neverWrites) {
    yield leftOut(run, sent);
    return;
  }
  const [change] = (writer && insertedBefore(run, sent, [{ name: writer.name }])?.changes) ?? [];
  const alike = run.commands.filter(
    (other) => other.command.name === "stray" && before(other) === before(sent),
  );
  if (change && "steps" in change.edit) yield { changes: [insertion(run, alike, change.edit.steps)] };
}

/** The driver's values in place of the host's, or else the nearest that are allowed. */
export function* rangeCandidates(run: Run, sent: Sent, startUp: StartUp): Generator<Candidate | undefined> {
  const { definition, command } = sent;
  // The nearest address is not the one that the host meant, and would only overwrite good pixels.
  if (!definition || (serves(sent, ...addressPurposes) && !serves(sent, "address-limit"))) return;
  const bad = (definition.fields ?? []).filter(
    (field) => !field.count && !isAllowed(field, Reflect.get(command, field.name)),
  );
  const driver = startUp.settings.find((setting) => setting.definition.name === definition.name)?.wanted;
  const values = bad.map((field) => {
    const [lowest, highest] = limitsOf(field);
    const nearest = Math.min(highest, Math.max(lowest, fieldOf(sent, field.name)));
    return [field.name, field.values ? driver?.[field.name] : nearest];
  });
  yield inPlaceOf(run, sent, [{ name: definition.name, ...Object.fromEntries(values) } as Wanted]);
  if (driver) yield inPlaceOf(run, sent, [driver]);
}

/** The command in full, as the driver sends it. */
export function completed(run: Run, sent: Sent, { settings }: StartUp): Candidate | undefined {
  const driver = settings.find(({ wanted }) => wanted.name === Reflect.get(sent.command, "command"));
  return driver && inPlaceOf(run, sent, [driver.wanted]);
}

export function resetFirst(run: Run, { afterReset }: StartUp): Candidate {
  const pause = afterReset > 0 ? [{ kind: "wait", seconds: afterReset } as const] : [];
  return { changes: [insertion(run, run.commands.slice(0, 1), [{ kind: "reset" }, ...pause])] };
}

/** The pauses that the finding's section of the datasheet asks for, before a command that came too soon. */
export function pauses(run: Run, sent: Sent, { section }: Finding): (Candidate | undefined)[] {
  return (run.bench.spec.waits ?? [])
    .filter((wait) => wait.section === section)
    .map(({ time, advised = time }) =>
      insertedBefore(run, sent, [{ name: "wait", seconds: advised / 1000 }]),
    );
}
