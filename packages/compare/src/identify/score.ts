import { type ChipChoice, chips, definitionOf } from "@lcdkit/chips";
import {
  type BusEvent,
  type ChipDefinition,
  type InterfaceName,
  interfacesOf,
  type Pins,
} from "@lcdkit/core";
import { settleRelatives } from "./relatives.js";
import { ruleOutStrangers } from "./strangers.js";
import { runTrial, strapsToTry, type Trial } from "./trial.js";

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
/** In bits of evidence: lighting up takes several right commands. */
const LIGHTING_UP = 5;

export interface Scored {
  readonly definition: ChipDefinition;
  /** Left out if the chip lacks the interface. */
  readonly trial?: Trial;
  readonly plausible: boolean;
  /** Why it is not plausible, although it understands the traffic. */
  readonly ruledOut?: string;
  readonly score: number;
}

function score(definition: ChipDefinition, trial: Trial): Scored {
  const { commands, misfits, pixelBytes, strayBytes, lit, specificity } = trial;
  const misfitShare = commands > 0 ? misfits / commands : 1;
  const strayShare = strayBytes / Math.max(1, strayBytes + pixelBytes);
  const plausible =
    misfitShare <= MISFITS_FORGIVEN[lit ? "lit" : "dark"] && strayShare <= STRAY_DATA_FORGIVEN;
  return {
    definition,
    trial,
    plausible,
    score: (specificity + (lit ? LIGHTING_UP : 0)) * (1 - misfitShare) * (1 - strayShare / 2),
  };
}

export function lightsUp(scored: Scored | undefined): boolean {
  return scored?.plausible === true && scored.trial?.lit === true;
}

/** The traffic does its whole job on this chip, which beats any chip on which it does not. */
export function showsPixels(scored: Scored | undefined): boolean {
  return lightsUp(scored) && scored?.trial?.pixelBytes !== 0;
}

function bestFirst(a: Scored, b: Scored): number {
  return (
    Number(b.plausible) - Number(a.plausible) ||
    Number(showsPixels(b)) - Number(showsPixels(a)) ||
    b.score - a.score
  );
}

export function scoreChips(events: readonly BusEvent[], options: IdentifyOptions): Scored[] {
  const own = options.chips?.map((choice) => definitionOf(choice)) ?? [];
  const listed = chips.map((chip) => own.find(({ spec }) => spec.name === chip.spec.name) ?? chip);
  const scored = [...new Set([...listed, ...own])].map((definition) => {
    const { spec } = definition;
    const lacking = { definition, plausible: false, score: -1 };
    const reaches = (event: BusEvent): boolean =>
      interfacesOf(event).some((name) => name in spec.interfaces && name === (options.interface ?? name));
    if (!events.every(reaches)) return lacking;
    const trials = strapsToTry(spec, events, options.pins ?? {}).map((pins) =>
      score(definition, runTrial(definition, events, pins)),
    );
    return trials.sort(bestFirst)[0] ?? lacking;
  });
  return settleRelatives(ruleOutStrangers(scored)).sort(bestFirst);
}
