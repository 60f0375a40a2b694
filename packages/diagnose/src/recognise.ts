import { chips, findChip } from "@lcdkit/chips";
import { type Identification, Opening } from "@lcdkit/compare";
import type { BusEvent, Finding, InterfaceName, WireChange } from "@lcdkit/core";
import { findingAt, isProblem } from "./findings.js";
import { fitsWell } from "./fit.js";
import { guesses, runOn, startUpsOf } from "./guesses.js";
import { hasKind } from "./mistakes/mistake.js";
import { hasStuckLine, lacksDataCommand, startUpAsData, startUpIn } from "./mistakes/no-data-command.js";
import type { Player } from "./run/bench.js";
import { Tape } from "./run/tape.js";

/** What the opening of some traffic says, before a chip is chosen. */
export interface Recognition {
  readonly identification: Identification;
  /** The opening, as it came. */
  readonly events: readonly BusEvent[];
  /** The faults that the pins show. */
  readonly findings: readonly Finding[];
}

type Rank = (events: readonly BusEvent[], interfaceName: InterfaceName | undefined) => Identification;

const MOST_WIRE_FAULTS_TRIED = 3;
/** Without D/C, most of what tells chips apart is lost. */
const UNMARKED = "nothing marks the bytes as commands or data";

async function openingOf(play: Player, change?: WireChange): Promise<readonly BusEvent[]> {
  // The rest of a long run of pixels says nothing about the chip, so the tape makes no room for it.
  const [tape, opening] = [new Tape(1, 0), new Opening()];
  const lateFaults: BusEvent[] = [];
  const sink = (event: BusEvent): void => {
    tape.add(event);
    opening.add(event);
    if (tape.isCut && event.kind === "fault") lateFaults.push(event);
  };
  await play(sink, { change, stopped: () => opening.isFull || tape.isCut });
  return [...tape.events, ...lateFaults];
}

/** What the best chip makes of the traffic. It works if it lights the display and makes sense. */
function outcomeOf(
  { winner, flawless, ranking: [best] }: Identification,
  events: readonly BusEvent[],
): "works" | "works-with-problems" | "fails" {
  if (flawless) return "works";
  if (!winner || !best) return "fails";
  // The user named a chip from outside, so no mistake is sought that would make another fit.
  if (!findChip(best.chip)) return "works";
  const run = runOn(best, events);
  if (!run.chip.display().on || !fitsWell(run)) return "fails";
  return run.findings.some(isProblem) ? "works-with-problems" : "works";
}

function works(identification: Identification, events: readonly BusEvent[]): boolean {
  return outcomeOf(identification, events) !== "fails";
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
  return best && (isGuess ? asGuess(best.ranked, UNMARKED) : best.ranked);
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

function asGuess(identification: Identification, reason: string): Identification {
  const { winner, thin, verdict } = identification;
  if (!winner || thin) return identification;
  return { ...identification, thin: true, verdict: `${verdict} The evidence is thin, because ${reason}.` };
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
    ? [Object.assign({}, ...undos), ...undos.slice(0, MOST_WIRE_FAULTS_TRIED)]
    : undos) {
    const rewired = await openingOf(play, change);
    const identification = rank(rewired, interfaceName);
    if (works(identification, rewired)) return found(afterMending(identification));
    if (meant === events && (identification.winner || !best.winner))
      [meant, best] = [rewired, identification.winner ? afterMending(identification) : best];
  }
  const unmarked = byStartUpAlone(events, rank, interfaceName);
  if (unmarked && !drawsPixels(best, meant)) return found(afterMending(unmarked));
  if (hasStuckLine(events) || lacksLineForWinner(best, meant)) return found(asGuess(best, UNMARKED));
  const outcome = outcomeOf(best, meant);
  if (outcome === "works") return found(best);
  // On some chips nearly every byte is a command, so they may light up by chance.
  const worksAsSent = outcome === "works-with-problems";
  let mended: Identification | undefined;
  for await (const guess of guesses(meant, best, interfaceName)) {
    const identification = rank(guess, interfaceName);
    if (identification.flawless && !(worksAsSent && identification.thin))
      return found(afterMending(identification));
    if (!mended && !worksAsSent && works(identification, guess)) mended = identification;
  }
  if (mended) return found(afterMending(mended));
  if (best.winner || best.lookAlike) return found(best);
  for (const startUp of startUpsOf(meant)) {
    const identification = rank(startUp, interfaceName);
    if (!identification.thin && works(identification, startUp))
      return found(asGuess(identification, "only the start-up fits"));
  }
  return found(best);
}
