import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Findings } from "./findings.js";
import { Glass } from "./glass.js";
import { Input } from "./input.js";
import { Registers } from "./registers.js";
import { Rewiring } from "./rewiring.js";
import { Setup } from "./setup.js";
import { goTo, isRewiring, panel, problem, progress, replay, step } from "./state.js";
import { Toolbar } from "./toolbar.js";
import { Traffic } from "./traffic.js";
import { Verdict } from "./verdict.js";
import { probe } from "./views.js";
import { Waveform } from "./waveform.js";

const isBusy = computed(() => progress.value !== undefined);

export function ReplayPage(): VNode {
  useEffect(() => {
    document.addEventListener("keydown", stepByKey);
    return () => document.removeEventListener("keydown", stepByKey);
  }, []);
  const waveform = panel.value === "waveform" && !isRewiring.value ? probe.value?.waveform : undefined;
  // The choice of channels needs the room, and there is no traffic until it is made.
  const isChoosing = problem.value?.wiring !== undefined || isRewiring.value;
  const isWide =
    waveform !== undefined || (panel.value === "pins" && (problem.value ?? replay.value)?.hasPins);
  return (
    <div class="replay">
      <Toolbar />
      <Verdict />
      <div class="bench" aria-busy={isBusy} data-layout={isChoosing ? "choosing" : isWide ? "wide" : "usual"}>
        <div class="lead">
          {!isChoosing && <Glass />}
          {isRewiring.value ? <Rewiring /> : <Findings />}
        </div>
        {waveform ? <Waveform waveform={waveform} /> : !isChoosing && <Traffic />}
        <div class="side">
          <Registers />
          <Input />
          <Setup />
        </div>
      </div>
    </div>
  );
}

function stepByKey({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
  const isTyping =
    target instanceof Element &&
    target.matches("textarea, select, input[type=number], input[type=search], input[type=text]");
  if (isTyping || ctrlKey || metaKey || altKey || (key !== "," && key !== ".")) return;
  goTo(step.value + (key === "." ? 1 : -1));
}
