import type { CommandDefinition, FieldDefinition, Finding, Purpose } from "@lcdkit/core";
import { type Candidate, replacement } from "../edits/change.js";
import { choicesOf, pageSwitchOf, presentValue, type Wanted } from "../edits/steps.js";
import { tryEdits } from "../run/experiment.js";
import type { Registers, Run } from "../run/run.js";
import { isWrite, serves, startUpPurposes } from "../run/sent.js";
import { insertedBefore, nextDrawing, placements, sentAt } from "./placements.js";
import { type Setting, type StartUp, withPause } from "./start-up.js";

// Candidates for a finding about the final state, from the commands that serve some purposes.

function differingFields(
  { definition: { fields = [] }, wanted }: Setting,
  registers: Registers,
): FieldDefinition[] {
  return fields.filter(
    (field) => field.name in wanted && String(wanted[field.name]) !== String(registers[field.register ?? ""]),
  );
}

function holdsAlready(setting: Setting, registers: Registers): boolean {
  const { sets = {}, fields } = setting.definition;
  const entries = Object.entries(sets);
  return (
    (fields !== undefined || entries.length > 0) &&
    entries.every(([register, value]) => registers[register] === value) &&
    differingFields(setting, registers).length === 0
  );
}

/** The setting cut down to each single field that the host has otherwise. */
function partsOf(setting: Setting, registers: Registers): Wanted[] {
  const { wanted } = setting;
  const singles = differingFields(setting, registers).map(({ name }) => ({
    name: wanted.name,
    [name]: wanted[name],
  }));
  return singles.length === 1 ? singles : [...singles, wanted];
}

/** The command with one flag or choice set otherwise than the chip has it. */
function variationsOf({ name, fields }: CommandDefinition, registers: Registers, page?: string): Wanted[] {
  if (!fields) return [{ name }];
  return fields.flatMap((field) =>
    choicesOf(field)
      .filter((value) => field.name !== page && value !== presentValue(field, registers))
      .map((value) => ({ name, [field.name]: value })),
  );
}

/** All of the driver's start-up that changes anything, for a host that sends none. The colours stay as they are. */
export function wholeStartUp(run: Run, { settings }: StartUp): Candidate | undefined {
  if (run.after || settings.length === 0 || run.commands.some((sent) => serves(sent, ...startUpPurposes)))
    return undefined;
  const registers = run.chip.state();
  const wanted = settings
    .filter((setting) => !holdsAlready(setting, registers) && !serves(setting, "colour-table", "grey-scale"))
    .flatMap((setting) => withPause(setting));
  return insertedBefore(run, nextDrawing(run, run.history.lastReset), wanted);
}

export function* settingCandidates(
  run: Run,
  finding: Finding,
  purposes: readonly Purpose[],
  startUp: StartUp,
): Generator<Candidate | undefined> {
  const { bench } = run;
  const registers = run.chip.state();
  const helps = (wanted: readonly Wanted[]): boolean => {
    const edits = insertedBefore(run, undefined, wanted)?.changes.map(({ edit }) => edit);
    return edits !== undefined && !tryEdits(run, edits).findings.some(({ code }) => code === finding.code);
  };
  const cause = sentAt(run, finding.commandIndex);
  if (
    cause &&
    serves(cause, ...purposes) &&
    run.commands.some((sent) => sent.index < cause.index && isWrite(sent))
  )
    yield { changes: [replacement(run, cause, [], "here")] };

  const settings = startUp.settings.filter((setting) => serves(setting, ...purposes));
  const singles = [
    ...settings.flatMap((setting) => partsOf(setting, registers).map((part) => withPause(setting, part))),
    ...bench.spec.commands
      .filter((definition) => serves({ definition }, ...purposes))
      .flatMap((definition) => variationsOf(definition, registers, pageSwitchOf(bench)?.field.name))
      .map((wanted) => [wanted]),
  ];
  for (const wanted of singles) if (helps(wanted)) yield* placements(run, wanted, finding);

  // No single command is enough. Take all that the driver sends, and leave out each one that is not needed.
  let needed = settings.map((setting) => withPause(setting));
  if (needed.length < 2 || !helps(needed.flat())) return;
  for (const steps of needed.toReversed()) {
    const fewer = needed.filter((other) => other !== steps);
    if (helps(fewer.flat())) needed = fewer;
  }
  yield* placements(run, needed.flat(), finding);
}
