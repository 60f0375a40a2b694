import type { Finding, FindingCode, Purpose } from "@lcdkit/core";
import { bestVlcd } from "@lcdkit/glass";
import type { Candidate } from "../edits/change.js";
import type { Wanted } from "../edits/steps.js";
import type { Run } from "../run/run.js";
import { completed, leftOut, pauses, rangeCandidates, resetFirst, strayCandidates } from "./commands.js";
import { lateResetLeftOut } from "./late-reset.js";
import { pageCandidates } from "./pages.js";
import { placements, sentAt } from "./placements.js";
import { settingCandidates, wholeStartUp } from "./settings.js";
import type { StartUp } from "./start-up.js";
import { voltageCandidates } from "./voltage.js";

/** The purposes of the commands that can change each finding about the final state. */
export const purposesAtStake: Partial<Record<FindingCode, readonly Purpose[]>> = {
  "display-asleep": ["sleep", "oscillator", "all-pixels", "display-on"],
  "display-off": ["display-on"],
  "no-drive-voltage": ["generator", "voltage"],
  overvoltage: ["voltage", "temperature-compensation"],
  "pump-too-weak": ["multiplier"],
  "poor-contrast": ["bias"],
  "dc-bias": ["drive-polarity"],
};

/** Changes that may cure a finding, the most natural first. None is proven yet. */
export function* candidatesFor(
  run: Run,
  finding: Finding,
  startUp: StartUp,
): Generator<Candidate | undefined> {
  const { definition, module } = run.bench;
  yield* run.leads.find((lead) => lead.finding === finding)?.candidates?.() ?? [];
  if (finding.severity === "error") yield* [lateResetLeftOut(run), wholeStartUp(run, startUp)];
  for (const { steps, note, before } of definition.cures?.(finding, run.chip) ?? []) {
    for (const candidate of placements(run, steps as readonly Wanted[], finding, before))
      yield candidate && { ...candidate, note };
  }

  if (finding.code === "frame-offset" || finding.code === "wrong-chip") yield* pageCandidates(run, finding);

  const purposes = purposesAtStake[finding.code];
  if (purposes) {
    const retuned = (): Iterable<Candidate | undefined> =>
      voltageCandidates(run, finding, bestVlcd(definition, run.chip, module) ?? startUp.vlcd);
    if (finding.code === "overvoltage" || finding.code === "poor-contrast") yield* retuned();
    // Harm that was done stays done, so only the command that did it can be changed.
    if (finding.code === "overvoltage") yield* driversValues(run, finding, purposes, startUp);
    else yield* settingCandidates(run, finding, purposes, startUp);
    if (finding.code === "pump-too-weak" || finding.code === "no-drive-voltage") yield* retuned();
    return;
  }

  if (finding.code === "no-reset") yield resetFirst(run, startUp);
  const sent = sentAt(run, finding.commandIndex);
  if (!sent) return;
  if (finding.code === "stray-data") yield* strayCandidates(run, sent);
  else if (finding.code === "out-of-range") yield* rangeCandidates(run, sent, startUp);
  else if (finding.code === "incomplete-command") yield completed(run, sent, startUp);
  else if (finding.code === "timing") yield* pauses(run, sent, finding);
  else if (["unknown-command", "forbidden-command", "no-effect"].includes(finding.code))
    yield leftOut(run, sent);
}

function* driversValues(
  run: Run,
  finding: Finding,
  purposes: readonly Purpose[],
  { settings }: StartUp,
): Generator<Candidate | undefined> {
  for (const { definition, wanted } of settings)
    if (definition.purposes.some((purpose) => purposes.includes(purpose)))
      yield* placements(run, [wanted], finding);
  const cause = sentAt(run, finding.commandIndex);
  if (cause) yield leftOut(run, cause);
}
