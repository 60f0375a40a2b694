import { chips } from "@lcdkit/compare";
import { countOf } from "@lcdkit/core";
import type { VNode } from "preact";
import type { PlacedFinding, Problem } from "../engine/messages.js";
import { Button, Card } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { formatCount, forThePage, placeText } from "../parts/words.js";
import { chooseChip, goTo, problem, replay, resetSettings, settings, step, trafficTab } from "./state.js";
import { WiringChooser } from "./wiring.js";

export function Findings(): VNode {
  if (problem.value) return <Refusal problem={problem.value} />;
  const findings = replay.value?.findings;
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
    <Card title="Findings" class="findings" tools={<div class="group">{tally}</div>}>
      {findings?.length === 0 && (
        <p class="all-clear">
          <Icon name="good" /> No findings: the model sees nothing wrong with this traffic.
        </p>
      )}
      <ul>
        {findings?.map((finding) => (
          <li key={`${finding.code} ${finding.message}`}>
            <Entry finding={finding} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Entry({ finding }: { readonly finding: PlacedFinding }): VNode {
  const { code, severity, message, hint, count, section } = finding;
  const details = [
    placeText(finding, (replay.value?.inputs.length ?? 0) > 1),
    count > 1 && `${formatCount(count)} times`,
    section && `§${section}`,
  ];
  const show = (): void => {
    trafficTab.value = "commands";
    goTo(finding.step);
  };
  return (
    <button
      type="button"
      class={`finding ${severity}`}
      aria-current={step.value === finding.step}
      onClick={show}
    >
      <Icon name={severity} />
      <span class="code">
        <span class="unseen">{severity} </span>
        {code}
      </span>
      <span class="where">{details.filter(Boolean).join(" · ")}</span>
      <span class="message">{message}</span>
      <span class="hint">{forThePage(hint)}</span>
    </button>
  );
}

function Refusal({ problem: { message, wiring } }: { readonly problem: Problem }): VNode {
  const isAdjusted = Object.values(settings.value).some((value) => value !== undefined);
  return (
    <Card
      title={wiring ? "Which channel is which?" : "This cannot be played"}
      class="findings refusal"
      tools={isAdjusted && <Button label="Reset the set-up" kind="link" onClick={resetSettings} />}
    >
      <p role="alert">
        <Icon name="error" />
        <span>{forThePage(message)}</span>
      </p>
      {message.includes("with --chip") && (
        <div class="group">
          {chips.map(({ spec }) => (
            <Button key={spec.name} label={spec.title} onClick={() => chooseChip(spec.name)} />
          ))}
        </div>
      )}
      {wiring && (
        <WiringChooser
          key={message}
          channels={wiring.channels}
          start={wiring.suggestion ?? settings.value.wiring}
        />
      )}
    </Card>
  );
}
