import { chipNamed, chips, findChip } from "@lcdkit/chips";
import { type Candidate, type Identification, Opening } from "@lcdkit/compare";
import type { BusEvent, BusSink, Finding, InterfaceName, WireChange } from "@lcdkit/core";
import { defaultModule } from "@lcdkit/glass";
import { recordStartUp } from "./candidates/start-up.js";
import { readdress } from "./edits/apply.js";
import type { Stage } from "./edits/stage.js";
import { findingAt } from "./findings.js";
import { fitsWell } from "./fit.js";
import { noControlByte } from "./mistakes/control-byte.js";
import { mistakes } from "./mistakes/index.js";
import { hasKind } from "./mistakes/mistake.js";
import { hasStuckLine, lacksDataCommand, startUpAsData, startUpIn } from "./mistakes/no-data-command.js";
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
  // Only a model can tell which transfers without a control byte hold pixels.
  if (noControlByte.isPossible(events, interfaceName))
    for (const { spec, create } of chips)
      if (spec.interfaces.i2c && spec.style !== "register-file")
        yield through(events, (sink) => noControlByte.undo(sink, create));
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

/** The chip whose start-up the bytes begin with, if they have no D/C signal. */
function byStartUpAlone(
  events: readonly BusEvent[],
  rank: Rank,
  interfaceName: InterfaceName | undefined,
): Identification | undefined {
  const found = chips.flatMap((definition) => {
    const { spec } = definition;
    const startUp = (lacksDataCommand(events, spec) ? startUpIn : startUpAsData)(events, definition);
    const ranked = startUp && rank(startUp.events, interfaceName === "spi3" ? undefined : interfaceName);
    return startUp && ranked?.winner === spec.name ? { ranked, spec, kinds: startUp.kinds } : [];
  });
  const [best, rival] = found.sort((a, b) => b.kinds - a.kinds);
  // Monochrome relatives differ most in how their pixels are written, and that is lost.
  const isGuess = rival !== undefined || best?.spec.geometry.kind === "monochrome";
  return best && (isGuess ? asGuess(best.ranked) : best.ranked);
}

/** 3-line SPI announces its pixels, and a chip that gets them needs no D/C signal. */
function drawsPixels(identification: Identification, events: readonly BusEvent[]): boolean {
  const [best] = identification.ranking;
  if (!best || !hasKind(events, "spi") || !works(identification, events)) return false;
  return !findChip(best.chip) || runOn(best, events).history.pixelBytes > 0;
}

/** A start-up that passes for 3-line SPI and never announces pixels. */
function lacksLineForWinner(identification: Identification, events: readonly BusEvent[]): boolean {
  const definition = findChip(identification.winner ?? "")?.definition;
  if (!definition || !lacksDataCommand(events, definition.spec)) return false;
  return startUpIn(events, definition) !== undefined && !drawsPixels(identification, events);
}

function afterMending(identification: Identification): Identification {
  return {
    ...identification,
    verdict: identification.verdict.replace(/, but |\.( |$)/, " once its fault is corrected$&"),
  };
}

/** Without D/C, most of what tells chips apart is lost. */
function asGuess(identification: Identification): Identification {
  const { winner, thin, verdict } = identification;
  if (!winner || thin) return identification;
  return {
    ...identification,
    thin: true,
    verdict: `${verdict} The evidence is thin, because nothing marks the bytes as commands or data.`,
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
  const unmarked = byStartUpAlone(events, rank, interfaceName);
  if (unmarked && !drawsPixels(best, meant)) return found(afterMending(unmarked));
  if (hasStuckLine(events) || lacksLineForWinner(best, meant)) return found(asGuess(best));
  if (works(best, meant)) return found(best);
  let mended: Identification | undefined;
  for await (const guess of guesses(meant, best, interfaceName)) {
    const identification = rank(guess, interfaceName);
    if (identification.flawless) return found(afterMending(identification));
    if (!mended && works(identification, guess)) mended = identification;
  }
  return found(mended ? afterMending(mended) : best);
}
