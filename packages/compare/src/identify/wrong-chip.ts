import { type BusEvent, type ChipSpec, type Finding, severities } from "@lcdkit/core";
import { conclude, withArticle } from "./identify.js";
import {
  type IdentifyOptions,
  lightsUp,
  type Scored,
  scoreChips,
  understandsAll,
  yieldsTo,
} from "./score.js";

/** In bits of evidence: more than a chip gains just by lighting up, so that a missing command is not taken for another chip. */
const EVIDENT_LEAD = 12;
/** Half of that lead will do if the other chip understands a whole start-up, with this many kinds of command. */
const KINDS_IN_A_START_UP = 8;

function isEvidentlyFor(there: Scored, here: Scored | undefined): boolean {
  if (!here?.trial) return lightsUp(there);
  // Its model has a more exact account.
  if (here.trial.findings.some(({ code }) => code === "wrong-chip" || code === "wrong-address")) return false;
  const lead = there.score - here.score;
  if (!lightsUp(there)) return lead >= 2 * EVIDENT_LEAD;
  if (lightsUp(here)) {
    // Relatives run much of each other's traffic, so only what tells them apart counts.
    const areRelatives = yieldsTo(here, there) || yieldsTo(there, here);
    return (areRelatives ? there.distinction - here.distinction : lead) >= 1.5 * EVIDENT_LEAD;
  }
  const isWholeStartUp =
    understandsAll(there) && (there.trial?.tally.understood.size ?? 0) >= KINDS_IN_A_START_UP;
  return lead >= (isWholeStartUp ? EVIDENT_LEAD / 2 : EVIDENT_LEAD);
}

/** The finding that the traffic is evidently meant for another controller than this chip, if it is. */
export function wrongChip(
  spec: ChipSpec,
  events: readonly BusEvent[],
  options: IdentifyOptions = {},
): Finding | undefined {
  const scored = scoreChips(events, options);
  const { ranking, winner, lookAlike, thin } = conclude(scored, events);
  const finding = (message: string, hint: string): Finding => ({
    code: "wrong-chip",
    severity: severities["wrong-chip"],
    message,
    hint,
    ...events.find((event) => "bytes" in event)?.at,
    count: 1,
    section: spec.section,
  });
  if (lookAlike) {
    return finding(
      `The traffic is meant for ${withArticle(lookAlike.name)}, not the ${spec.title}: ${lookAlike.reasons.join(", ")}.`,
      `That controller is sold as ${lookAlike.soldAs}. If your module has ${withArticle(spec.title)}, use a driver for that chip. "lcdkit image --chip ${spec.name}" prints a start-up that works.`,
    );
  }
  const [there] = scored;
  const here = scored.find(({ definition }) => definition.spec.name === spec.name);
  if (!winner || !there || thin || there === here || !isEvidentlyFor(there, here)) return undefined;
  const { title } = there.definition.spec;
  return finding(
    `The traffic is meant for the ${title}, not the ${spec.title}. ${ranking[0]?.reasons.join(" ").replace(/^It /, `The ${title} `)}`,
    `If your module has ${withArticle(title)}, use --chip ${winner}. If not, use a driver for the ${spec.title}. "lcdkit compare ${winner} ${spec.name} --trace FILE" shows what to send instead.`,
  );
}
