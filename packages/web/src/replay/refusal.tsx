import { chips } from "@lcdkit/chips";
import type { VNode } from "preact";
import type { Problem } from "../engine/messages.js";
import { Button, Card } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { forThePage } from "../parts/words.js";
import { PinView } from "../pins/pin-view.js";
import { chooseChip, resetSettings, settings } from "./state.js";
import { WiringChooser } from "./wiring.js";

/** Why the files cannot be played, with the choices that would help. */
export function Refusal({
  problem: { message, wiring, hasPins, needsChip },
}: {
  readonly problem: Problem;
}): VNode {
  const isAdjusted = Object.values(settings.value).some((value) => value !== undefined);
  return (
    <Card
      title={wiring ? "Which channel is which?" : needsChip ? "Which chip is it?" : "This cannot be played"}
      class="findings refusal"
      tools={isAdjusted && <Button label="Reset the set-up" kind="link" onClick={resetSettings} />}
    >
      <p role="alert">
        <Icon name="error" />
        <span>{forThePage(message)}</span>
      </p>
      {needsChip && (
        <div class="group">
          {chips.map(({ spec }) => (
            <Button key={spec.name} label={spec.title} onClick={() => chooseChip(spec.name)} />
          ))}
        </div>
      )}
      {wiring && hasPins && <PinView />}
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
