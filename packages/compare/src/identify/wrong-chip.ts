import { type BusEvent, type ChipSpec, type Finding, severities } from "@lcdkit/core";
import { conclude, withArticle } from "./identify.js";
import { type IdentifyOptions, lightsUp, scoreChips, showsPixels } from "./score.js";

/** Fewer commands than this can light a chip by chance. Without pixels, it takes twice as many. */
const FEWEST_COMMANDS = 5;

/** The finding that the traffic is evidently meant for another controller than this chip, if it is. */
export function wrongChip(
  spec: ChipSpec,
  events: readonly BusEvent[],
  options: IdentifyOptions = {},
): Finding | undefined {
  const scored = scoreChips(events, options);
  const { ranking, winner, lookAlike } = conclude(scored, events, options);
  const finding = (message: string, hint: string): Finding => ({
    code: "wrong-chip",
    severity: severities["wrong-chip"],
    message,
    hint,
    ...events.find((event) => "bytes" in event)?.at,
    count: 1,
    section: spec.section,
  });
  if (lookAlike && !winner) {
    return finding(
      `The traffic is meant for ${withArticle(lookAlike.name)}, not the ${spec.title}: ${lookAlike.reasons.join(", ")}.`,
      `That controller is sold as ${lookAlike.soldAs}. If the module has a ${spec.title}, use a driver for it; "lcdkit image --chip ${spec.name}" prints a start-up that works.`,
    );
  }
  const { definition, trial } = scored[0] ?? {};
  const here = scored.find((entry) => entry.definition.spec.name === spec.name);
  const worksHere =
    lightsUp(here) || (here?.ruledOut !== undefined && here.definition.marks?.yieldsTo === winner);
  const fewest = showsPixels(scored[0]) ? FEWEST_COMMANDS : 2 * FEWEST_COMMANDS;
  const worksThere = lightsUp(scored[0]) && (trial?.commands ?? 0) >= fewest;
  // Traffic that lacks only this chip's start-up may well light a chip that needs none.
  const isUnderstood = here?.trial?.misfits === 0 && here.trial.commands > 0 && here.trial.strayBytes === 0;
  if (!winner || !definition || worksHere || isUnderstood || here?.trial?.wrongChip || !worksThere)
    return undefined;
  return finding(
    `The traffic is meant for the ${definition.spec.title}, not the ${spec.title}. ${ranking[0]?.reasons.join(" ")}`,
    `Replay it with --chip ${winner}, or see what to send instead with "lcdkit compare ${winner} ${spec.name} --trace FILE".`,
  );
}
