import type { VNode } from "preact";
import { Button, Switch } from "../parts/controls.js";
import { placeText } from "../parts/words.js";
import { definition, goTo, pixel, replay, trafficTab } from "./state.js";
import { look, probe } from "./views.js";

/** The picked pixel in one line, under the glass. */
export function PixelReadout(): VNode {
  const [picked, found] = [pixel.value, probe.value];
  if (!picked || !found) {
    const hint =
      look.value === "ram"
        ? "This is the RAM, whatever the state of the display. Pick pixels in the other looks."
        : "Click a pixel, or use the arrow keys on the picture, for its waveform and what wrote it.";
    return <p class="pixel quiet">{hint}</p>;
  }
  const { lastWrite } = found;
  const filters = [...(replay.value?.module.colourOrder ?? "rgb").toUpperCase()];
  const showWrite = (): void => {
    trafficTab.value = "commands";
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
        {definition.value?.spec.geometry.kind === "colour" && (
          <Switch
            label="Channel"
            value={picked.channel}
            options={filters.map((filter, channel) => [channel, filter] as const)}
            onChange={(channel) => {
              pixel.value = { ...picked, channel };
            }}
          />
        )}
        <Button kind="icon" icon="wave" label="Go to the waveform" onClick={showWaveform} />
      </div>
    </div>
  );
}

function showWaveform(): void {
  document.querySelector(".waveform")?.scrollIntoView({ block: "nearest" });
}
