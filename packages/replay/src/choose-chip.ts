import type { Traffic } from "@lcdkit/capture";
import { type ChipChoice, definitionOf, findChip } from "@lcdkit/chips";
import { chipNamed, chips, type Identification, identify, Opening } from "@lcdkit/compare";
import {
  type BusEvent,
  type ChipDefinition,
  type ChipSpec,
  type Finding,
  InputError,
  type InterfaceName,
  type Pins,
} from "@lcdkit/core";
import { type Player, type Recognition, recognise } from "@lcdkit/diagnose";
import { answeredBy, asksForAnswer } from "./answers.js";
import { playAll } from "./player.js";

/** The chip that the traces' `chip` lines name, if any does. */
export function namedChip(traffics: readonly Traffic[]): ChipDefinition | undefined {
  const [first, ...others] = traffics.flatMap(({ chip }) => chip ?? []);
  if (!first) return undefined;
  const definition = chipNamed(first.name, first.at);
  const other = others.find(({ name, at }) => chipNamed(name, at) !== definition);
  if (other)
    throw new InputError(
      `This is for the ${other.name}, but ${first.at.file} is for the ${first.name}. Choose with --chip.`,
      other.at,
    );
  return definition;
}

/** The traces' `pin` lines. Those of a trace for another chip count only where this chip has the pin. */
export function strappedPins(traffics: readonly Traffic[], spec: ChipSpec, overridden: Pins = {}): Pins {
  const pins: Record<string, 0 | 1> = {};
  for (const traffic of traffics) {
    const isForAnother =
      traffic.chip !== undefined &&
      (findChip(traffic.chip.name)?.definition.spec.name ?? traffic.chip.name.toLowerCase()) !== spec.name;
    for (const { name, level, at } of traffic.pins) {
      if (Object.hasOwn(spec.pins, name)) {
        if ((pins[name] ?? level) !== level && !(name in overridden)) {
          throw new InputError(`An earlier file straps ${name} the other way. Choose with --pin.`, at);
        }
        pins[name] = level;
      } else if (!isForAnother) {
        const known = Object.keys(spec.pins).join(", ") || "none";
        throw new InputError(`The ${spec.title} has no strap pin ${name}; it has ${known}.`, at);
      }
    }
  }
  return { ...pins, ...overridden };
}

/** No chip was named, and none could be told from the traffic. */
export class UnknownChipError extends InputError {
  /** The faults that the pins show. */
  readonly findings: readonly Finding[];
  /** The opening of the traffic. */
  readonly events: readonly BusEvent[];

  constructor({ identification, findings, events }: Recognition, file: string | undefined) {
    const names = chips.map(({ spec }) => spec.name).join(", ");
    super(`No chip is named. ${identification.verdict} Name one with --chip: ${names}.`, { file });
    this.findings = findings;
    this.events = events;
  }
}

/** Ranks the chips on the start of some traffic, with the usual mistakes undone where that makes one fit. */
export async function recogniseTraffic(
  traffics: readonly Traffic[],
  pins: Pins = {},
  ownChips?: readonly ChipChoice[],
): Promise<Recognition> {
  const lines = traffics.flatMap((traffic) => traffic.pins.map(({ name, level }) => [name, level]));
  const interfaceName = traffics.find(({ wiring }) => wiring)?.wiring?.interface;
  const options = {
    chips: ownChips,
    pins: { ...Object.fromEntries(lines), ...pins },
  };
  const rank = (events: readonly BusEvent[], name: InterfaceName | undefined): Identification => {
    const opening = new Opening();
    for (const event of events) opening.add(event);
    return identify(opening.events, { ...options, interface: name });
  };
  const play: Player = (sink, playing) => playAll(traffics, sink, playing);
  const plain = await recognise(play, rank, interfaceName);
  const isSerial = traffics.some(({ recording, wiring }) => recording && wiring?.channels.clk);
  if (plain.identification.flawless || !isSerial || !interfaceName) return plain;
  // The clocks of an answer pass for words, and shift all the words after them, unless the chip is known.
  for (const definition of [...chips, ...(ownChips ?? []).map((choice) => definitionOf(choice))]) {
    const { spec } = definition;
    if (!spec.interfaces[interfaceName] || !asksForAnswer(plain.events, spec)) continue;
    const answered = await recognise(answeredBy(definition, play), rank, interfaceName);
    const { winner, flawless } = answered.identification;
    const hasReads = answered.events.some(({ kind }) => kind === "read");
    if (hasReads && winner === spec.name && (flawless || !plain.identification.winner)) return answered;
  }
  return plain;
}

/** Ranks the chips on the start of some traffic. `chip` lines are ignored. */
export async function identifyTraffic(
  traffics: readonly Traffic[],
  pins: Pins = {},
  ownChips?: readonly ChipChoice[],
): Promise<Identification> {
  return (await recogniseTraffic(traffics, pins, ownChips)).identification;
}
