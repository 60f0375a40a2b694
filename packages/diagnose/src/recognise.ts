import { chipNamed, chips, findChip } from "@lcdkit/chips";
import { type Candidate, type Identification, Opening } from "@lcdkit/compare";
import type { BusEvent, BusSink, Finding, InterfaceName, WireChange } from "@lcdkit/core";
import { defaultModule } from "@lcdkit/glass";
import { recordStartUp } from "./candidates/start-up.js";
import { readdress } from "./edits/apply.js";
import type { Stage } from "./edits/stage.js";
import { findingAt } from "./findings.js";
import { fitsWell } from "./fit.js";
import { mistakes } from "./mistakes/index.js";
import { lacksDataCommand, withDataCommand } from "./mistakes/no-data-command.js";
import { Prover } from "./prove.js";
import type { Player } from "./run/bench.js";
import { tryEdits } from "./run/experiment.js";
import { Run } from "./run/run.js";
import { Tape } from "./run/tape.js";
import { wrongPage } from "./wrong-page.js";

/** What the opening of some traffic says, before a chip is chosen. */
export interface Recognition {
  readonly identification: Identification;
  /** The opening, as it came. */
  readonly events: readonly BusEvent[];
  /** The faults that the pins show. */
  readonly findings: readonly Finding[];
}

type Rank = (events: readonly BusEvent[], interfaceName: InterfaceName | undefined) => Identification;

/** The page is tried on the chips that fit best as the traffic stands. */
const MOST_CHIPS_TRIED = 3;

async function openingOf(play: Player, change?: WireChange): Promise<readonly BusEvent[]> {
  const [tape, opening] = [new Tape(), new Opening()];
  const lateFaults: BusEvent[] = [];
  const sink = (event: BusEvent): void => {
    tape.add(event);
    opening.add(event);
    if (tape.isCut && event.kind === "fault") lateFaults.push(event);
  };
  await play(sink, { change, stopped: () => opening.isFull || tape.isCut });
  return [...tape.events, ...lateFaults];
}

function through(events: readonly BusEvent[], createStage: (sink: BusSink) => Stage): BusEvent[] {
  const changed: BusEvent[] = [];
  const stage = createStage((event) => changed.push(event));
  for (const event of events) stage.take(event);
  stage.end?.();
  return changed;
}

function runOn({ chip, pins }: Candidate, events: readonly BusEvent[]): Run {
  const definition = chipNamed(chip);
  const { spec } = definition;
  const module = defaultModule(spec);
  const { options } = definition.create({ pins, visible: module.window });
  const run = new Run({ definition, spec, options, module, mayBeginLate: false, showsReset: false });
  for (const event of events) run.take(event);
  return run;
}

function works({ winner, flawless, ranking: [best] }: Identification, events: readonly BusEvent[]): boolean {
  if (flawless || !winner || !best) return flawless === true;
  // The user named a chip from outside, so no mistake is sought that would make another fit.
  if (!findChip(best.chip)) return true;
  const run = runOn(best, events);
  return run.chip.display().on && fitsWell(run);
}

/** The traffic with each usual mistake in how bytes are sent undone in turn. */
export function* withMistakesUndone(
  events: readonly BusEvent[],
  interfaceName: InterfaceName | undefined,
): Generator<readonly BusEvent[]> {
  for (const mistake of mistakes)
    if (mistake.isPossible(events, interfaceName)) yield through(events, (sink) => mistake.undo(sink));
}

/** What the host may have meant, if it made one of the usual mistakes. */
async function* guesses(
  events: readonly BusEvent[],
  { ranking }: Identification,
  interfaceName: InterfaceName | undefined,
): AsyncGenerator<readonly BusEvent[]> {
  yield* withMistakesUndone(events, interfaceName);
  const addresses = new Set(events.flatMap((event) => (event.kind === "i2c-start" ? event.address : [])));
  // An address that was given with its R/W bit is twice the true one.
  for (const from of [...addresses].filter((address) => address % 2 === 0).slice(0, MOST_CHIPS_TRIED))
    yield through(events, (sink) => readdress(from, from >> 1, sink));
  const paged = ranking.filter(({ chip }) =>
    findChip(chip)?.definition.spec.commands.some(({ purposes }) => purposes.includes("instruction-page")),
  );
  for (const candidate of paged.slice(0, MOST_CHIPS_TRIED)) {
    const run = runOn(candidate, events);
    const cure = wrongPage(run, new Prover(await recordStartUp(run.bench)))?.cure;
    if (cure) yield tryEdits(run, cure.edits).tape.events;
  }
}

function afterMending(identification: Identification): Identification {
  return {
    ...identification,
    verdict: identification.verdict.replace(/\.( |$)/, " once its fault is corrected.$1"),
  };
}

/** Finds the chip that the host meant, also where a fault keeps the traffic from fitting any. */
export async function recognise(
  play: Player,
  rank: Rank,
  interfaceName?: InterfaceName,
): Promise<Recognition> {
  const events = await openingOf(play);
  const faults = events.flatMap((event) => (event.kind === "fault" ? { ...event.fault, at: event.at } : []));
  const findings = faults
    .filter(({ subject }, index) => faults.findIndex((other) => other.subject === subject) === index)
    .map(({ at, code, message, hint, count }) => findingAt(at, code, message, hint, count));
  const found = (identification: Identification): Recognition => ({ identification, events, findings });

  let [meant, best] = [events, rank(events, interfaceName)];
  if (best.flawless) return found(best);
  const undos = faults.flatMap(({ undo }) => undo ?? []);
  for (const change of undos.length > 1
    ? [Object.assign({}, ...undos), ...undos.slice(0, MOST_CHIPS_TRIED)]
    : undos) {
    const rewired = await openingOf(play, change);
    const identification = rank(rewired, interfaceName);
    if (works(identification, rewired)) return found(afterMending(identification));
    if (meant === events && (identification.winner || !best.winner))
      [meant, best] = [rewired, identification.winner ? afterMending(identification) : best];
  }
  if (works(best, meant)) return found(best);
  for await (const guess of guesses(meant, best, interfaceName)) {
    const identification = rank(guess, interfaceName);
    if (works(identification, guess)) return found(afterMending(identification));
  }
  for (const definition of chips.filter(({ spec }) => lacksDataCommand(events, spec))) {
    const guess = withDataCommand(events, definition);
    const identification = guess && rank(guess, undefined);
    if (identification?.winner === definition.spec.name) return found(afterMending(identification));
  }
  return found(best);
}
