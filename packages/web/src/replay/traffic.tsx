import { describeEntry } from "@lcdkit/replay";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button, Card, Switch } from "../parts/controls.js";
import { formatCount } from "../parts/words.js";
import { CommandList } from "./command-list.js";
import { Editor } from "./editor.js";
import { definition, goTo, replay, step, trafficTab } from "./state.js";
import { view } from "./views.js";

const tabs = [
  ["commands", "Commands"],
  ["text", "Trace text"],
] as const;

export function Traffic(): VNode {
  const tools = (
    <Switch
      label="Show"
      value={trafficTab.value}
      options={tabs}
      onChange={(tab) => {
        trafficTab.value = tab;
      }}
    />
  );
  return (
    <Card title="Traffic" class="traffic" tools={tools}>
      <Transport />
      {trafficTab.value === "text" ? (
        <Editor />
      ) : (
        <>
          <CommandList />
          <Explanation />
        </>
      )}
    </Card>
  );
}

const TICKS_A_SECOND = 25;
/** However long the traffic, playing it takes no longer than this. */
const LONGEST_PLAY_SECONDS = 12;

function Transport(): VNode {
  const steps = replay.value?.steps ?? 0;
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return undefined;
    const stride = Math.ceil(steps / (TICKS_A_SECOND * LONGEST_PLAY_SECONDS));
    const pause = Math.max(1000 / TICKS_A_SECOND, Math.min(250, 4000 / steps));
    const timer = setInterval(() => {
      goTo(step.value + stride);
      if (step.value >= steps) setPlaying(false);
    }, pause);
    return () => clearInterval(timer);
  }, [isPlaying, steps]);
  const togglePlay = (): void => {
    if (!isPlaying && step.value >= steps) goTo(0);
    setPlaying(!isPlaying);
  };
  const moveTo = (wanted: number): void => {
    setPlaying(false);
    goTo(wanted);
  };
  return (
    <div class="transport">
      <div class="keys">
        <Button kind="icon" icon="first" label="Before the first command" onClick={() => moveTo(0)} />
        <Button kind="icon" icon="back" label="Step back" onClick={() => moveTo(step.value - 1)} />
        <Button
          kind="icon"
          icon={isPlaying ? "pause" : "play"}
          label={isPlaying ? "Pause" : "Play"}
          onClick={togglePlay}
        />
        <Button kind="icon" icon="forward" label="Step forward" onClick={() => moveTo(step.value + 1)} />
        <Button kind="icon" icon="last" label="After the last command" onClick={() => moveTo(steps)} />
      </div>
      <div class="scrubber">
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={steps}
          value={step.value}
          onInput={({ currentTarget }) => moveTo(currentTarget.valueAsNumber)}
        />
        {replay.value?.findings.map(({ code, message, severity, step: at }) => (
          <i key={`${code} ${message}`} class={severity} style={{ "--at": at / Math.max(1, steps) }} />
        ))}
      </div>
      <span class="counter" style={{ minWidth: `${2 * formatCount(steps).length + 3}ch` }}>
        {formatCount(step.value)} / {formatCount(steps)}
      </span>
    </div>
  );
}

/** What the present command is for, and all of its fields, which its row may have no room for. */
function Explanation(): VNode {
  const entry = view.value?.entry;
  if (!entry)
    return (
      <p class="explanation quiet">
        Step with <kbd>,</kbd> and <kbd>.</kbd> from anywhere, or with the arrow keys in the list.
      </p>
    );
  const described = entry.kind === "command" ? definition.value?.reference.commands[entry.name] : undefined;
  return (
    <div class="explanation">
      <p>
        <strong>{entry.mnemonic ?? entry.name}</strong> {described?.summary}{" "}
        {described && <span class="quiet">§{described.section}</span>}
      </p>
      <code class="quiet">{describeEntry(entry)}</code>
    </div>
  );
}
