import type { Scored } from "./score.js";

/** Whether a rival understands every command, and more closely than this chip, which trips over some. */
function isOutdoneBy({ trial: own }: Scored, { trial: rival, plausible }: Scored): boolean {
  if (!own || !rival || !plausible || rival.wrongChip) return false;
  return (
    own.misfits > 0 &&
    rival.misfits === 0 &&
    rival.specificity > own.specificity &&
    rival.pixelBytes >= own.pixelBytes
  );
}

/** Some chips light up on almost any traffic of their family. This rules out those for which it was not meant. */
export function ruleOutStrangers(scored: readonly Scored[]): Scored[] {
  return scored.map((entry) => {
    const rival = scored.find((other) => isOutdoneBy(entry, other))?.definition.spec.title;
    const ruledOut = entry.trial?.wrongChip?.message ?? (rival && `The ${rival} understands every command.`);
    return entry.plausible && ruledOut ? { ...entry, plausible: false, ruledOut } : entry;
  });
}
