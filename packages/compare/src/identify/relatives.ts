import type { Scored } from "./score.js";

/** Why the traffic is for this chip, and not for its commoner relative; nothing if there is no such reason. */
function signOfRarer({ trial: rare }: Scored, { trial: common, definition }: Scored): string | undefined {
  if (!rare || !common) return undefined;
  if (rare.ownCommand) return `The traffic has ${rare.ownCommand}, which the ${definition.spec.title} lacks.`;
  if (rare.shapedBytes > common.shapedBytes || (common.losesData && common.shapedBytes === 0))
    return `The pixel data is laid out for a larger RAM than the ${definition.spec.title} has.`;
  return undefined;
}

/** Where a chip and its commoner relative both fit, rules one of them out. */
export function settleRelatives(scored: readonly Scored[]): Scored[] {
  const reasons = new Map<Scored, string>();
  for (const rare of scored) {
    const common = scored.find(({ definition }) => definition.spec.name === rare.definition.marks?.yieldsTo);
    if (!rare.plausible || !common?.plausible) continue;
    const { title } = common.definition.spec;
    const sign = signOfRarer(rare, common);
    if (sign) reasons.set(common, sign);
    else if ((common.trial?.shapedBytes ?? 0) > (rare.trial?.shapedBytes ?? 0))
      reasons.set(rare, `The pixel data is laid out for the RAM of the ${title}.`);
    else reasons.set(rare, `Nothing tells it from the ${title}, which is far more common.`);
  }
  return scored.map((entry) =>
    reasons.has(entry) ? { ...entry, plausible: false, ruledOut: reasons.get(entry) } : entry,
  );
}
