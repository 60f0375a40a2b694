import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Findings } from "./findings.js";
import { Glass } from "./glass.js";
import { Input } from "./input.js";
import { Registers } from "./registers.js";
import { Setup } from "./setup.js";
import { goTo, problem, progress, step } from "./state.js";
import { Toolbar } from "./toolbar.js";
import { Traffic } from "./traffic.js";
import { Waveform } from "./waveform.js";

const isBusy = computed(() => progress.value !== undefined);

export function ReplayPage(): VNode {
  useEffect(() => {
    document.addEventListener("keydown", stepByKey);
    return () => document.removeEventListener("keydown", stepByKey);
  }, []);
  return (
    <>
      <Toolbar />
      <div class="bench" aria-busy={isBusy}>
        <Glass />
        <div class="middle">
          <Findings />
          {/* The choice of channels needs the room, and there is no traffic until it is made. */}
          {!problem.value?.wiring && <Traffic />}
        </div>
        <Waveform />
        <div class="side">
          <Registers />
          <Input />
          <Setup />
        </div>
      </div>
    </>
  );
}

function stepByKey({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
  const isTyping = target instanceof Element && target.matches("textarea, select, input[type=number]");
  if (isTyping || ctrlKey || metaKey || altKey || (key !== "," && key !== ".")) return;
  goTo(step.value + (key === "." ? 1 : -1));
}
