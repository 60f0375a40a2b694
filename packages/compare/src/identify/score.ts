import { type ChipChoice, chips, definitionOf } from "@lcdkit/chips";
import {
  type BusEvent,
  type ChipDefinition,
  type InterfaceName,
  interfacesOf,
  type Pins,
} from "@lcdkit/core";
import { condense } from "./condense.js";
import { type Evidence, evidenceOf } from "./evidence.js";
import { strapsToTry } from "./straps.js";
import { runTrial, type Trial } from "./trial.js";

export interface IdentifyOptions {
  /** The interface of a capture. */
  readonly interface?: InterfaceName;
  /** Straps that are known. Others that matter are tried both ways. */
  readonly pins?: Pins;
  /** Chips of your own, to rank with those of the list: definitions, or modules that export `definition`. */
  readonly chips?: readonly ChipChoice[];
}

/** Working drivers do send the odd wrong command, so a chip that lights up is forgiven more. */
const MISFITS_FORGIVEN = { lit: 0.3, dark: 0.15 };
const STRAY_DATA_FORGIVEN = 0.5;
/** A chip needs this many bits more than a commoner relative to be taken before it. */
const RARITY = 4;
/** With fewer bits of evidence, a chip does not fit, although it may understand every byte. */
export const LEAST_EVIDENCE = 9;

const noEvidence: Evidence = { score: -Infinity, distinction: -Infinity };

export interface Scored extends Evidence {
  readonly definition: ChipDefinition;
  /** Left out if the chip lacks the interface. */
  readonly trial?: Trial;
  /** It understands nearly all of the traffic. */
  readonly plausible: boolean;
  /** Why a relative is taken instead. */
  readonly outdone?: string;
  /** The user brought it along, which is evidence too. */
  readonly isFromOutside?: boolean;
}

function score(definition: ChipDefinition, trial: Trial, isOnI2c: boolean): Scored {
  const { commands, misfits, pixelBytes, strayBytes } = trial.tally;
  const plausible =
    commands > 0 &&
    misfits <= commands * MISFITS_FORGIVEN[trial.lit ? "lit" : "dark"] &&
    strayBytes <= (strayBytes + pixelBytes) * STRAY_DATA_FORGIVEN;
  return {
    definition,
    trial,
    plausible,
    ...(commands > 0 ? evidenceOf(definition, trial, isOnI2c) : noEvidence),
  };
}

export function lightsUp(scored: Scored | undefined): boolean {
  return scored?.plausible === true && scored.trial?.lit === true;
}

/** It understands every command, and has nothing against their values. */
export function understandsAll({ trial }: Scored): boolean {
  if (!trial) return false;
  const { commands, misfits, slips } = trial.tally;
  return commands > 0 && misfits + slips === 0 && !trial.findings.some(({ code }) => code === "out-of-range");
}

function bestFirst(a: Scored, b: Scored): number {
  const standing = ({ plausible, outdone }: Scored): number => (plausible ? (outdone ? 1 : 2) : 0);
  return standing(b) - standing(a) || b.score - a.score || 0;
}

function scoreChip(
  definition: ChipDefinition,
  events: readonly BusEvent[],
  options: IdentifyOptions,
): Scored {
  const { spec } = definition;
  const lacking: Scored = { definition, plausible: false, ...noEvidence };
  const isOnI2c = events.some(({ kind }) => kind === "i2c-start");
  const tried = (pins: Pins, variant?: string): Scored =>
    score(definition, runTrial(definition, events, pins, variant), isOnI2c);
  const reaches = (event: BusEvent): boolean =>
    interfacesOf(event).some((name) => name in spec.interfaces && name === (options.interface ?? name));
  if (![...new Map(events.map((event) => [event.kind, event])).values()].every(reaches)) return lacking;

  const [best = lacking] = strapsToTry(spec, events, options.pins ?? {})
    .map((pins) => tried(pins))
    .sort(bestFirst);
  const pins = best.trial?.pins;
  if (!pins || !best.plausible || understandsAll(best)) return best;
  const others = Object.keys(spec.variants ?? {}).slice(1);
  return [best, ...others.map((variant) => tried(pins, variant))].sort(bestFirst)[0] ?? best;
}

export function yieldsTo(rare: Scored, common: Scored): boolean {
  return rare.definition.marks?.yieldsTo?.includes(common.definition.spec.name) ?? false;
}

/** Why a relative of this chip is the better answer, if one is. */
function relativeBefore(own: Scored, scored: readonly Scored[]): string | undefined {
  // A relative with too little evidence of its own must not take the place of a chip that has enough.
  const rivals = scored.filter(
    ({ plausible, score }) => plausible && (score >= LEAST_EVIDENCE || own.score < LEAST_EVIDENCE),
  );
  for (const other of rivals) {
    const { title } = other.definition.spec;
    const lead = other.distinction - own.distinction;
    const isBetter = yieldsTo(other, own) ? lead >= RARITY : yieldsTo(own, other) && lead > -RARITY;
    if (isBetter)
      return lead >= RARITY
        ? `The ${title} explains the traffic better.`
        : `The ${title} fits about as well, and is far more common.`;
  }
  return undefined;
}

/** Every chip, with the best first. */
export function scoreChips(events: readonly BusEvent[], options: IdentifyOptions): Scored[] {
  const condensed = condense(events);
  const own = options.chips?.map((choice) => definitionOf(choice)) ?? [];
  const listed = chips.map((chip) => own.find(({ spec }) => spec.name === chip.spec.name) ?? chip);
  const scored = [...new Set([...listed, ...own])]
    .map(
      (definition): Scored => ({
        ...scoreChip(definition, condensed, options),
        isFromOutside: !chips.some(({ spec }) => spec.name === definition.spec.name),
      }),
    )
    .sort(bestFirst);
  return scored.map((entry) => ({ ...entry, outdone: relativeBefore(entry, scored) })).sort(bestFirst);
}
