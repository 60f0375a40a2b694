import { type BusEvent, i2cAddressOf, type Pins } from "@lcdkit/core";
import { findLookAlike, type LookAlike } from "./look-alikes.js";
import { reasonsOf } from "./reasons.js";
import {
  type IdentifyOptions,
  LEAST_EVIDENCE,
  lightsUp,
  type Scored,
  scoreChips,
  understandsAll,
} from "./score.js";

export interface Candidate {
  readonly chip: string;
  readonly fits: boolean;
  readonly reasons: readonly string[];
  /** The straps, other than the defaults, under which it fits best. */
  readonly pins: Pins;
  /** The variant that fits best, if that is not the default one. */
  readonly variant?: string;
}

export interface Identification {
  /** Best first. */
  readonly ranking: readonly Candidate[];
  /** The chip, if just one fits. */
  readonly winner?: string;
  /** A controller that lcdkit has no model of, and that the traffic is evidently for. */
  readonly lookAlike?: LookAlike;
  /** The winner understands every command, ignores none, switches on and gets pixels. */
  readonly flawless?: boolean;
  /** Little in the traffic is typical of the best chip, so it may fit by chance. */
  readonly thin?: boolean;
  /** The conclusion, in a sentence or two. */
  readonly verdict: string;
}

// In bits of evidence.
/** By this much, one chip clearly beats another. */
const CLEAR_LEAD = 3;
/** With less, the verdict says that the evidence is thin. Traffic that leaves the display off needs half as much again. */
const FIRM_EVIDENCE = 14;

function isThin({ trial, score }: Scored): boolean {
  return score < FIRM_EVIDENCE * (trial?.lit ? 1 : 1.5);
}

/** Ranks the chips by how well the traffic fits. An `Opening` of long traffic is enough. */
export function identify(events: readonly BusEvent[], options: IdentifyOptions = {}): Identification {
  return conclude(scoreChips(events, options), events);
}

/** Once one of our chips lights up, a look-alike needs proof, and other devices on an I2C bus do not count. */
function lookAlikeBeside(best: Scored | undefined, events: readonly BusEvent[]): LookAlike | undefined {
  if (!best || !lightsUp(best) || isThin(best)) return findLookAlike(events, false);
  const own = i2cAddressOf(best.definition.spec, best.trial?.pins);
  let isHeard = true;
  const heard = events.filter((event) => {
    if (event.kind === "i2c-start") isHeard = event.address === own;
    return isHeard;
  });
  return findLookAlike(heard, true);
}

function isFlawless(scored: Scored): boolean {
  const { tally, findings = [] } = scored.trial ?? {};
  const ignoresSome = findings.some(({ code }) => code === "no-effect");
  return lightsUp(scored) && understandsAll(scored) && !ignoresSome && tally?.pixelBytes !== 0;
}

/** Why a chip that understands the traffic is not the answer, if it is not. */
function objectionTo(entry: Scored, best: Scored, lookAlike: LookAlike | undefined): string | undefined {
  if (lookAlike) return `The traffic looks like that of ${withArticle(lookAlike.name)}.`;
  if (entry.outdone) return entry.outdone;
  const isVouchedFor = entry.isFromOutside && lightsUp(entry) && understandsAll(entry);
  if (entry.score < LEAST_EVIDENCE && !isVouchedFor)
    return "Too little in the traffic is typical of this chip.";
  return best.score - entry.score >= CLEAR_LEAD
    ? `The ${best.definition.spec.title} explains the traffic better.`
    : undefined;
}

export function conclude(scored: readonly Scored[], events: readonly BusEvent[]): Identification {
  const [best] = scored;
  const lookAlike = lookAlikeBeside(best, events);
  const ranking = scored.map((entry): Candidate => {
    const objection = best && entry.plausible ? objectionTo(entry, best, lookAlike) : undefined;
    const { pins = {}, variant } = entry.trial ?? {};
    const reasons = [...reasonsOf(entry), ...(objection ? [objection] : [])];
    return {
      chip: entry.definition.spec.name,
      fits: entry.plausible && !objection,
      reasons,
      pins,
      ...(variant && { variant }),
    };
  });
  if (lookAlike) {
    const verdict = `The traffic looks like that of ${withArticle(lookAlike.name)} (${lookAlike.soldAs}). lcdkit has no model of it.`;
    return { ranking, lookAlike, verdict };
  }
  if (!best?.plausible)
    return { ranking, verdict: "The traffic does not fit any display controller that lcdkit knows." };

  const thin = isThin(best);
  const [title, ...rivals] = scored
    .filter((_, index) => ranking[index]?.fits)
    .map(({ definition }) => definition.spec.title);
  if (!title) {
    const verdict =
      "The evidence is too thin to name a chip. The traffic has no start-up or picture that lcdkit knows, so it may not be for a display at all.";
    return { ranking, thin, verdict };
  }
  if (rivals.length > 0)
    return {
      ranking,
      thin,
      verdict: `The traffic does not tell the ${title} from the ${rivals.join(" or the ")}.`,
    };
  return {
    ranking,
    winner: best.definition.spec.name,
    flawless: isFlawless(best),
    thin,
    verdict: thin
      ? `The traffic fits the ${title} best, but the evidence is thin.`
      : `The traffic fits the ${title}.`,
  };
}

/** Part numbers are read letter by letter: an SSD1306, a PCF8814. */
export function withArticle(name: string): string {
  return `${/^[AEFHILMNORSX]/.test(name) ? "an" : "a"} ${name}`;
}
