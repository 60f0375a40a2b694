import { chipNamed, chips, findChip } from "@lcdkit/chips";
import type { Candidate, Identification } from "@lcdkit/compare";
import { type BusEvent, type BusSink, type InterfaceName, i2cAddressOf, interfacesOf } from "@lcdkit/core";
import { defaultModule } from "@lcdkit/glass";
import { recordStartUp } from "./candidates/start-up.js";
import { readdress } from "./edits/apply.js";
import type { Stage } from "./edits/stage.js";
import { mistakes } from "./mistakes/index.js";
import { Prover } from "./prove.js";
import { tryEdits } from "./run/experiment.js";
import { Run } from "./run/run.js";
import { misfitShare } from "./run/sent.js";
import { wrongPage } from "./wrong-page.js";

// What a host may have meant, for traffic that fits no chip as it stands.

/** The page is tried on the chips that fit best as the traffic stands. */
const MOST_CHIPS_TRIED = 3;
const MOST_ADDRESSES_TRIED = 3;
const KINDS_IN_A_START_UP = 7;
/** More data bytes in a row than this are pixels. */
const LONGEST_PARAMETERS = 20;

function through(events: readonly BusEvent[], createStage: (sink: BusSink) => Stage): BusEvent[] {
  const changed: BusEvent[] = [];
  const stage = createStage((event) => changed.push(event));
  for (const event of events) stage.take(event);
  stage.end?.();
  return changed;
}

export function runOn({ chip, pins }: Pick<Candidate, "chip" | "pins">, events: readonly BusEvent[]): Run {
  const definition = chipNamed(chip);
  const { spec } = definition;
  const module = defaultModule(spec);
  const { options } = definition.create({ pins, visible: module.window });
  const run = new Run({ definition, spec, options, module, mayBeginLate: false, showsReset: false });
  for (const event of events) run.take(event);
  return run;
}

/** The traffic with each usual mistake in how bytes are sent undone in turn. */
export function* withMistakesUndone(
  events: readonly BusEvent[],
  interfaceName: InterfaceName | undefined,
): Generator<readonly BusEvent[]> {
  const kinds = [...new Map(events.map((event) => [event.kind, event])).values()];
  const reachable = chips.filter(({ spec }) =>
    kinds.every((event) => interfacesOf(event).some((name) => name in spec.interfaces)),
  );
  for (const { isPossible, suits, undo } of mistakes) {
    if (!isPossible(events, interfaceName)) continue;
    const models = suits ? reachable.filter(({ spec }) => suits(spec)).map(({ create }) => create) : [];
    for (const create of [...models, undefined]) {
      const meant = through(events, (sink) => undo(sink, create));
      if (meant.some((event, index) => event !== events[index])) yield meant;
    }
  }
}

/** The traffic with the transfers to one address sent to another: the one without its R/W bit, or a display's. */
function* readdressed(events: readonly BusEvent[]): Generator<readonly BusEvent[]> {
  const used = new Set(events.flatMap((event) => (event.kind === "i2c-start" ? event.address : [])));
  const usual = used.size > 0 ? new Set(chips.flatMap(({ spec }) => i2cAddressOf(spec) ?? [])) : [];
  for (const from of [...used].slice(0, MOST_ADDRESSES_TRIED)) {
    if (from % 2 === 0) yield through(events, (sink) => readdress(from, from >> 1, sink));
    for (const to of [...usual].filter((address) => !used.has(address) && address !== from / 2)) {
      const meant = through(events, (sink) => readdress(from, to, sink));
      if (holdsStartUp(meant, to)) yield meant;
    }
  }
}

/** A sensor's few bytes may light a chip by chance, but they do not make a whole start-up. */
function holdsStartUp(events: readonly BusEvent[], address: number): boolean {
  return chips
    .filter(({ spec }) => i2cAddressOf(spec) === address && spec.style !== "register-file")
    .some(({ spec }) => {
      const { commands, history } = runOn({ chip: spec.name, pins: {} }, events);
      const kinds = new Set(commands.map(({ definition }) => definition));
      return misfitShare(commands) === 0 && kinds.size >= KINDS_IN_A_START_UP && history.pixelBytes > 0;
    });
}

/** What the host may have meant, if it made one of the usual mistakes. */
export async function* guesses(
  events: readonly BusEvent[],
  { ranking }: Identification,
  interfaceName: InterfaceName | undefined,
): AsyncGenerator<readonly BusEvent[]> {
  yield* withMistakesUndone(events, interfaceName);
  yield* readdressed(events);
  const paged = ranking.filter(({ chip }) =>
    findChip(chip)?.definition.spec.commands.some(({ purposes }) => purposes.includes("instruction-page")),
  );
  for (const candidate of paged.slice(0, MOST_CHIPS_TRIED)) {
    const run = runOn(candidate, events);
    const cure = wrongPage(run, new Prover(await recordStartUp(run.bench)))?.cure;
    if (cure) yield tryEdits(run, cure.edits).tape.events;
  }
}

/** The traffic up to the end of its first run of pixels, and up to the start of that run. A drawing routine may spoil all the rest. */
export function startUpsOf(events: readonly BusEvent[]): (readonly BusEvent[])[] {
  let [start, length] = [0, 0];
  for (const [index, event] of events.entries()) {
    if (event.kind === "data") length += event.bytes.length;
    else if (event.kind === "command" && length > LONGEST_PARAMETERS)
      return [events.slice(0, index), events.slice(0, start)];
    else if (event.kind === "command") [start, length] = [index, 0];
  }
  return length > LONGEST_PARAMETERS ? [events.slice(0, start)] : [];
}
