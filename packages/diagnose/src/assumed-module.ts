import { type Finding, specFor } from "@lcdkit/core";
import type { Module } from "@lcdkit/glass";
import { keyOf, missingFrom } from "./findings.js";
import { Run } from "./run/run.js";

/**
 * Right traffic for one panel is a fault on another. So where the module was only assumed, this gives the best
 * of those on which the finding is gone, and no new one appears.
 */
export function modulesWithout(finding: Finding, run: Run): Module[] {
  const { bench, chip, findings, tape } = run;
  const hasFinding = (list: readonly Finding[]): boolean =>
    list.some((other) => keyOf(other) === keyOf(finding));
  if (!chip.display().on || !hasFinding(findings)) return [];
  // A frame that is not checked on a panel of another size may miss that panel just as well.
  const isAboutFrame = finding.code === "frame-offset" && hasFinding(run.leads.map((lead) => lead.finding));
  const better = (bench.otherModules?.() ?? []).flatMap(({ module, options }) => {
    const spec = specFor(bench.definition.spec, options.variant);
    const trial = new Run({ ...bench, spec, module, options });
    for (const event of tape.events) trial.take(event);
    if (isAboutFrame && trial.findings.some(({ code }) => code === "unwritten-ram")) return [];
    return hasFinding(trial.findings) || missingFrom(findings, trial.findings).length > 0 ? [] : trial;
  });
  const fewest = Math.min(...better.map((trial) => trial.findings.length));
  return better.filter((trial) => trial.findings.length === fewest).map((trial) => trial.bench.module);
}
