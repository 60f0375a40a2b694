import type { VNode } from "preact";
import { Button, Switch } from "../parts/controls.js";
import { placeText } from "../parts/words.js";
import { definition, goTo, panel, pixel, replay } from "./state.js";
import { look, probe } from "./views.js";

/** The picked pixel in one line, under the glass. */
export function PixelReadout(): VNode {
  const [picked, found] = [pixel.value, probe.value];
  if (!picked || !found) {
    const hint =
      look.value === "ram"
        ? "This is the RAM, whatever the state of the display."
        : `Click a pixel to see what wrote it${replay.value?.hasDrive ? ", and its waveform" : ""}.`;
    return <p class="pixel quiet">{hint}</p>;
  }
  const { lastWrite } = found;
  const filters = [...(replay.value?.module.colourOrder ?? "rgb").toUpperCase()];
  const showWrite = (): void => {
    panel.value = "commands";
    if (lastWrite) goTo(lastWrite.step);
  };
  return (
    <div class="pixel">
      <p aria-live="polite">
        <strong>
          x {picked.x}, y {picked.y}
        </strong>{" "}
        {lastWrite ? (
          <>
            was last written by{" "}
            <Button
              kind="link"
              label={`${lastWrite.entry.name}, ${placeText(lastWrite.entry)}`}
              onClick={showWrite}
            />
          </>
        ) : (
          "shows nothing that has been written"
        )}
      </p>
      <div class="group">
        {found.waveform && definition.value?.spec.geometry.kind === "colour" && (
          <Switch
            label="Channel"
            value={picked.channel}
            options={filters.map((filter, channel) => [channel, filter] as const)}
            onChange={(channel) => {
              pixel.value = { ...picked, channel };
            }}
          />
        )}
        {found.waveform && (
          <Button kind="icon" icon="wave" label="Go to the waveform" onClick={showWaveform} />
        )}
      </div>
    </div>
  );
}

function showWaveform(): void {
  panel.value = "waveform";
}
