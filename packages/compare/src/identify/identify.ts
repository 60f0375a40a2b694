import { type BusEvent, countOf, i2cAddressOf, type Pins } from "@lcdkit/core";
import { findLookAlikes, type LookAlike } from "./look-alikes.js";
import { type IdentifyOptions, lightsUp, type Scored, scoreChips, showsPixels } from "./score.js";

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
  /** The winner understands every command, switches on and gets pixels. */
  readonly flawless?: boolean;
  /** The conclusion, in a sentence. */
  readonly verdict: string;
}

/** Bits of evidence a command by which one chip clearly beats another. */
const CLEAR_LEAD = 2.5;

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
  return conclude(scoreChips(events, options), events, options);
}

/** Once one of ours lights up, it takes proof, and other devices on an I2C bus are none of its business. */
function lookAlikesBeside(
  best: Scored | undefined,
  events: readonly BusEvent[],
  options: IdentifyOptions,
): LookAlike[] {
  if (!best || !lightsUp(best)) return findLookAlikes(events, options.interface, false);
  const own = i2cAddressOf(best.definition.spec, best.trial?.pins);
  let isHeard = true;
  const heard = events.filter((event) => {
    if (event.kind === "i2c-start") isHeard = event.address === own;
    return isHeard;
  });
  return findLookAlikes(heard, options.interface, true);
}

export function conclude(
  scored: readonly Scored[],
  events: readonly BusEvent[],
  options: IdentifyOptions,
): Identification {
  const [best] = scored;
  const lookAlikes = lookAlikesBeside(best, events, options);
  const stranger = lookAlikes.find(({ subsetOf }) => !subsetOf);
  const ranking = scored.map((entry): Candidate => {
    const isBeaten =
      entry.plausible &&
      ((showsPixels(best) && !showsPixels(entry)) || (best?.score ?? 0) - entry.score >= CLEAR_LEAD);
    const reasons = reasonsOf(entry);
    if (entry.ruledOut) reasons.push(entry.ruledOut);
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
    flawless: showsPixels(best) && best?.trial?.misfits === 0,
    ...(lookAlike && { lookAlike }),
    verdict: `The traffic fits the ${titles[0]}.${aside}`,
  };
}

/** Part numbers are read letter by letter: an SSD1306, a PCF8814. */
export function withArticle(name: string): string {
  return `${/^[AEFHILMNORSX]/.test(name) ? "an" : "a"} ${name}`;
}
