import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import { Button, Card } from "../parts/controls.js";
import { PinView } from "../pins/pin-view.js";
import { isRewiring, problem, replay, settings, source } from "./state.js";
import { WiringChooser } from "./wiring.js";

export function rewire(): void {
  isRewiring.value = true;
  scrollTo(0, 0);
}

/** Lets the user overrule what was detected, with the signals in view. Where detection failed, the refusal does that. */
export function Rewiring(): VNode {
  const { files } = source.value;
  const detected = replay.value?.inputs.find((input) => input.interface);
  const [channels, setChannels] = useState<readonly string[]>();
  useEffect(() => void engine.channels(files).then(setChannels), [files]);
  const close = (): void => {
    isRewiring.value = false;
  };
  return (
    <Card
      title="Which channel is which?"
      class="findings rewiring"
      tools={<Button kind="icon" icon="close" label="Leave the channels as they are" onClick={close} />}
    >
      {(problem.value ?? replay.value)?.hasPins && <PinView />}
      {channels && <WiringChooser channels={channels} start={detected ?? settings.value.wiring} />}
    </Card>
  );
}
