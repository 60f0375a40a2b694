import type { Chip, CommandDefinition, FieldDefinition, Finding } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import type { Candidate } from "../edits/change.js";
import { eventsOf } from "../edits/stage.js";
import { stepsFor, type Wanted } from "../edits/steps.js";
import type { Run } from "../run/run.js";
import { serves } from "../run/sent.js";
import { placements } from "./placements.js";

/** A setting that leaves VLCD further than this from the target is tried only after the chip's own planner. */
const NEAR_ENOUGH_VOLTS = 0.25;

interface Tuning {
  readonly wanted: Wanted;
  /** Volts from the target. */
  readonly miss: number;
  readonly wasSent: boolean;
}

function copyOf({ bench, chip }: Run): Chip {
  const copy = bench.definition.create(bench.options);
  copy.restore(chip.snapshot());
  return copy;
}

/** Tries every value of one field on a copy of the chip. */
function tune(run: Run, { name }: CommandDefinition, field: FieldDefinition, target: number): Tuning {
  const probe = copyOf(run);
  const registers = probe.state();
  const wasSent = run.commands.some(({ command }) => command.name === name);
  const [lowest, highest] = limitsOf(field);
  let best: Tuning = { wanted: { name }, miss: Number.POSITIVE_INFINITY, wasSent };
  for (let value = lowest; value <= highest; value += field.step ?? 1) {
    const wanted = { name, [field.name]: value };
    const steps = stepsFor(run.bench, [wanted], registers) ?? [];
    probe.transfer(eventsOf(probe.spec, steps, { interface: probe.interface, pins: probe.options.pins }));
    const { vlcd } = probe.display();
    const miss = Math.abs(vlcd - target);
    if (vlcd > 0 && vlcd !== run.chip.display().vlcd && miss < best.miss) best = { wanted, miss, wasSent };
  }
  return best;
}

function tuningsFor(run: Run, target: number): Tuning[] {
  return run.bench.spec.commands
    .filter((definition) => serves({ definition }, "voltage"))
    .flatMap((definition) =>
      (definition.fields ?? [])
        .filter(({ flag, values, count }) => !flag && !values && !count)
        .map((field) => tune(run, definition, field, target)),
    )
    .filter(({ miss }) => Number.isFinite(miss))
    .sort((a, b) => Number(b.wasSent) - Number(a.wasSent) || a.miss - b.miss);
}

function isNear({ miss }: Tuning): boolean {
  return miss <= NEAR_ENOUGH_VOLTS;
}

/** What the chip's planner would send next, as commands. */
function planned(run: Run, target: number): Wanted[] {
  const probe = copyOf(run);
  const wanted: Wanted[] = [];
  probe.listen((record) => {
    if (!serves(record, "instruction-page")) wanted.push(record.command as Wanted);
  });
  probe.send(...run.bench.definition.retune(run.chip, target));
  return wanted;
}

/** Ways to bring the LCD voltage to a target. The best changes one value that the host sends already. */
export function* voltageCandidates(
  run: Run,
  finding: Finding,
  target: number,
): Generator<Candidate | undefined> {
  if (!(target > 0)) return;
  const tunings = tuningsFor(run, target);
  const near = tunings.filter(isNear);
  for (const { wanted } of near) yield* placements(run, [wanted], finding);
  // A host that asks for too much in a high range is best served by the most that is allowed.
  if (finding.code === "overvoltage" && near.length === 0) {
    const below = tuningsFor(run, run.bench.spec.ratings.vlcd[1] - 2 * NEAR_ENOUGH_VOLTS);
    for (const { wanted } of below.filter(isNear)) yield* placements(run, [wanted], finding);
  }
  const plan = planned(run, target);
  if (plan.length > 0) yield* placements(run, plan, finding);
  for (const tuning of tunings) if (!near.includes(tuning)) yield* placements(run, [tuning.wanted], finding);
}
