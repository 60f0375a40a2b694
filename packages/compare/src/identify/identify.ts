import {
  type BusEvent,
  type ChipDefinition,
  countOf,
  type InterfaceName,
  interfacesOf,
  type Pins,
} from "@lcdkit/core";
import { chips } from "../chips.js";
import { findLookAlikes, type LookAlike } from "./look-alikes.js";
import { runTrial, strapsToTry, type Trial } from "./trial.js";

export interface IdentifyOptions {
  /** The interface of a capture. */
  readonly interface?: InterfaceName;
  /** Straps that are known. Others that matter are tried both ways. */
  readonly pins?: Pins;
}

export interface Candidate {
  readonly chip: string;
  readonly fits: boolean;
  readonly reasons: readonly string[];
  /** The straps, other than the defaults, under which it fits best. */
  readonly pins: Pins;
}

export interface Identification {
  /** Best first. */
  readonly ranking: readonly Candidate[];
  /** The chip, if just one fits. */
  readonly winner?: string;
  /** Another controller that the traffic is evidently for, or that the winner stands in for. */
  readonly lookAlike?: LookAlike;
  /** The conclusion, in a sentence. */
  readonly verdict: string;
}

/** Working drivers do send the odd wrong command, so a chip that lights up is forgiven more. */
const MISFITS_FORGIVEN = { lit: 0.3, dark: 0.15 };
const STRAY_DATA_FORGIVEN = 0.5;
/** Bits of evidence a command by which one chip clearly beats another. */
const CLEAR_LEAD = 2.5;
/** Lighting up takes several right commands, so it counts for more than a clear lead. */
const LIGHTING_UP = 5;

export interface Scored {
  readonly definition: ChipDefinition;
  /** Left out if the chip lacks the interface. */
  readonly trial?: Trial;
  readonly plausible: boolean;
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

function bestFirst(a: Scored, b: Scored): number {
  return Number(b.plausible) - Number(a.plausible) || b.score - a.score;
}

export function scoreChips(events: readonly BusEvent[], options: IdentifyOptions): Scored[] {
  return chips
    .map((definition) => {
      const { spec } = definition;
      const lacking = { definition, plausible: false, score: -1 };
      const reaches = (event: BusEvent): boolean =>
        interfacesOf(event).some((name) => name in spec.interfaces && name === (options.interface ?? name));
      if (!events.every(reaches)) return lacking;
      const trials = strapsToTry(spec, events, options.pins ?? {}).map((pins) =>
        score(definition, runTrial(definition, events, pins)),
      );
      return trials.sort(bestFirst)[0] ?? lacking;
    })
    .sort(bestFirst);
}

function reasonsOf({ definition: { spec }, trial }: Scored): string[] {
  if (!trial) return [`It lacks the traffic's interface; it has ${Object.keys(spec.interfaces).join(", ")}.`];
  if (trial.wrongAddress) return [trial.wrongAddress.message];
  const { commands, misfits, examples, pixelBytes, strayBytes, lit, pins } = trial;
  if (commands === 0) return ["It finds no command in the traffic."];
  const straps = Object.entries(pins).map(([pin, level]) => `${pin}=${level}`);
  return [
    misfits === 0
      ? `It understands every command (${commands}).`
      : `${misfits} of ${countOf(commands, "command")} do not fit: ${examples.slice(0, 4).join(", ")}.`,
    ...(strayBytes > pixelBytes
      ? ["Most of the data does not reach its RAM."]
      : pixelBytes > 0
        ? ["The data reaches its RAM."]
        : []),
    lit ? "The traffic switches its display on." : "Its display never comes on.",
    ...(straps.length > 0 ? [`That is with ${straps.join(" ")}.`] : []),
  ];
}

/** Ranks the chips by how well the traffic fits. An `Opening` of long traffic is enough. */
export function identify(events: readonly BusEvent[], options: IdentifyOptions = {}): Identification {
  return conclude(scoreChips(events, options), findLookAlikes(events, options.interface));
}

export function conclude(scored: readonly Scored[], lookAlikes: readonly LookAlike[]): Identification {
  const [best] = scored;
  // Traffic that lights one of ours is ours, whatever else it resembles or shares the bus with.
  const stranger =
    best?.plausible && best.trial?.lit ? undefined : lookAlikes.find(({ subsetOf }) => !subsetOf);
  const ranking = scored.map((entry): Candidate => {
    const isBeaten = entry.plausible && (best?.score ?? 0) - entry.score >= CLEAR_LEAD;
    const reasons = reasonsOf(entry);
    if (entry.plausible && stranger) reasons.push(`The traffic has the marks of the ${stranger.name}.`);
    else if (isBeaten) reasons.push(`The ${best?.definition.spec.title} explains the same bytes far better.`);
    return {
      chip: entry.definition.spec.name,
      fits: entry.plausible && !isBeaten && !stranger,
      reasons,
      pins: entry.trial?.pins ?? {},
    };
  });
  if (stranger) {
    return {
      ranking,
      lookAlike: stranger,
      verdict: `None of ours; this looks like ${withArticle(stranger.name)} (${stranger.soldAs}).`,
    };
  }
  const titles = scored
    .filter((_, index) => ranking[index]?.fits)
    .map(({ definition }) => definition.spec.title);
  if (titles.length === 0)
    return {
      ranking,
      verdict: "None of ours fits, and the traffic is like no other controller that lcdkit knows.",
    };
  if (titles.length > 1)
    return { ranking, verdict: `The traffic does not tell the ${titles.join(" from the ")}.` };
  const winner = best?.definition.spec.name;
  const lookAlike = lookAlikes.find(({ subsetOf }) => subsetOf === winner);
  const aside = lookAlike
    ? ` It may be for ${withArticle(lookAlike.name)} (${lookAlike.soldAs}), whose commands are a subset.`
    : "";
  return {
    ranking,
    winner,
    ...(lookAlike && { lookAlike }),
    verdict: `The traffic fits the ${titles[0]}.${aside}`,
  };
}

/** Part numbers are read letter by letter: an SSD1306, a PCF8814. */
export function withArticle(name: string): string {
  return `${/^[AEFHILMNORSX]/.test(name) ? "an" : "a"} ${name}`;
}
