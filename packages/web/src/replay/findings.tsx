import { countOf, type Finding } from "@lcdkit/core";
import { foldFindings } from "@lcdkit/replay";
import { batch } from "@preact/signals";
import type { VNode } from "preact";
import type { PlacedFinding } from "../engine/messages.js";
import { Button, Card } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { formatCount, forThePage, placeText } from "../parts/words.js";
import { measured } from "../pins/state.js";
import { clearSearch } from "./command-search.js";
import { Refusal } from "./refusal.js";
import { rewire } from "./rewiring.js";
import { SourceLine } from "./source-line.js";
import { goTo, panel, problem, replay, shownCure, step } from "./state.js";

export function Findings(): VNode {
  const refused = problem.value;
  const findings = refused ? refused.findings : replay.value?.findings;
  if (refused && !findings?.length) return <Refusal problem={refused} />;
  const tally = (["error", "warning", "info"] as const).flatMap((severity) => {
    const count = findings?.filter((finding) => finding.severity === severity).length;
    const noun = severity === "info" ? "note" : severity;
    return count ? (
      <span key={severity} class={`badge ${severity}`}>
        {countOf(count, noun)}
      </span>
    ) : (
      []
    );
  });
  return (
    <>
      {refused && <Refusal problem={refused} />}
      <Card title="Findings" class="findings" tools={<div class="group">{tally}</div>}>
        {findings?.length === 0 && (
          <p class="all-clear">
            <Icon name="good" /> No findings: the model sees nothing wrong with this traffic.
          </p>
        )}
        <ul>
          {foldFindings(findings ?? []).map(({ finding, consequences }) => (
            <li key={`${finding.code} ${finding.message}`}>
              <Entry finding={finding} />
              <CureButton finding={finding} />
              {finding.code === "uncertain-wiring" && (
                <div class="cure">
                  <Button icon="wave" label="Choose the channels" onClick={rewire} />
                </div>
              )}
              {consequences.length > 0 && (
                <details class="consequences">
                  <summary>
                    {countOf(consequences.length, "finding")}{" "}
                    {consequences.length === 1 ? "follows" : "follow"} from this one
                  </summary>
                  {consequences.map((other) => (
                    <Entry key={`${other.code} ${other.message}`} finding={other} />
                  ))}
                </details>
              )}
            </li>
          ))}
        </ul>
      </Card>
    </>
  );
}

function CureButton({ finding }: { readonly finding: Finding }): VNode | null {
  const index = replay.value?.findings.indexOf(finding as PlacedFinding) ?? -1;
  if (!finding.cure || index < 0) return null;
  const isShown = shownCure.value === index;
  const toggle = (): void => {
    shownCure.value = isShown ? undefined : index;
    document.querySelector(".stage")?.scrollIntoView({ block: "nearest" });
  };
  return (
    <div class="cure">
      <Button
        icon="good"
        label={isShown ? "Show the picture as it is" : "Show the picture after this cure"}
        onClick={toggle}
      />
    </div>
  );
}

/** A fault that the pins show is shown on the pins. */
function show(finding: Finding & Partial<PlacedFinding>): void {
  const isOnPins =
    (problem.value ?? replay.value)?.hasPins &&
    finding.time !== undefined &&
    (finding.edges || problem.value || panel.value === "pins");
  batch(() => {
    clearSearch();
    panel.value = isOnPins ? "pins" : "commands";
    measured.value = isOnPins ? finding : undefined;
    if (finding.step !== undefined) goTo(finding.step);
  });
  document.querySelector(".traffic")?.scrollIntoView({ block: "nearest" });
}

function Entry({ finding }: { readonly finding: Finding & Partial<PlacedFinding> }): VNode {
  const { code, severity, message, hint, count, section, source } = finding;
  const details = [
    placeText(finding, (replay.value?.inputs.length ?? 0) > 1),
    count > 1 && `${formatCount(count)} times`,
    section && `§${section}`,
  ];
  return (
    <button
      type="button"
      class={`finding ${severity}`}
      aria-current={step.value === finding.step}
      onClick={() => show(finding)}
    >
      <Icon name={severity} />
      <span class="code">
        <span class="unseen">{severity} </span>
        {code}
      </span>
      <span class="where">{details.filter(Boolean).join(" · ")}</span>
      <span class="message">{message}</span>
      {source && <SourceLine source={source} />}
      <span class="hint">{forThePage(hint)}</span>
    </button>
  );
}
