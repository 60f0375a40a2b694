import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button, Card, Switch } from "../parts/controls.js";
import { formatCount } from "../parts/words.js";
import { PinView } from "../pins/pin-view.js";
import { measured } from "../pins/state.js";
import { CommandList } from "./command-list.js";
import { CommandSearch } from "./command-search.js";
import { Editor } from "./editor.js";
import { Explanation } from "./explanation.js";
import { goTo, type Panel, panel, problem, replay, step } from "./state.js";

export function Traffic(): VNode {
  // With no chip there are no commands, but there are still bytes.
  const bytesOnly = problem.value?.hasBytes && !replay.value;
  const tabs: (readonly [Panel, string])[] = bytesOnly
    ? [["text", "Bytes"]]
    : [
        ["commands", "Commands"],
        ["text", "Trace text"],
      ];
  if ((problem.value ?? replay.value)?.hasPins) tabs.push(["pins", "Pins"]);
  const [shown = "commands"] = tabs.find(([tab]) => tab === panel.value) ?? tabs[0] ?? [];
  const choose = (tab: Panel): void => {
    [panel.value, measured.value] = [tab, undefined];
  };
  return (
    <Card
      title="Traffic"
      class="traffic"
      tools={<Switch label="Show" value={shown} options={tabs} onChange={choose} />}
    >
      {!bytesOnly && <Transport />}
      {shown === "pins" && <PinView />}
      {shown === "commands" && <CommandSearch />}
      {shown === "text" || bytesOnly ? (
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
