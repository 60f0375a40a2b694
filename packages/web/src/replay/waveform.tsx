import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { PixelWaveform } from "../engine/messages.js";
import { Button, Card, Switch } from "../parts/controls.js";
import { savePlot } from "./saving.js";
import { panel } from "./state.js";
import { plottedFrames } from "./views.js";

const zooms = [
  [1, "1 frame"],
  [2, "2 frames"],
  [Number.POSITIVE_INFINITY, "Whole period"],
] as const;

export function Waveform({ waveform }: { readonly waveform: PixelWaveform }): VNode {
  const { row, column, rms, offRms, onRms, svg } = waveform;
  // On a phone it opens under the picture.
  useEffect(() => void document.querySelector(".waveform header")?.scrollIntoView({ block: "nearest" }), []);
  const close = (): void => {
    panel.value = "commands";
  };
  const share = onRms > offRms ? Math.max(0, Math.min(1, (rms - offRms) / (onRms - offRms))) : 0;
  const zoom = (frames: number): void => {
    plottedFrames.value = frames;
  };
  const tools = (
    <div class="group">
      <Switch label="Frames" value={plottedFrames.value} options={zooms} onChange={zoom} />
      <Button label="Save SVG" icon="save" onClick={() => savePlot(svg)} />
      <Button kind="icon" icon="close" label="Close the waveform" onClick={close} />
    </div>
  );
  return (
    <Card title="Waveform" class="waveform" tools={tools}>
      <div class="scope">
        <div class="swing">
          <div>
            <p>
              <strong>{rms.toFixed(3)} V RMS</strong> <span class="quiet">across this pixel</span>
            </p>
            <div class="gauge">
              <div style={{ width: `${share * 100}%` }} />
            </div>
            <p class="ends quiet">
              <span>off {offRms.toFixed(3)} V</span>
              <span>on {onRms.toFixed(3)} V</span>
            </p>
          </div>
          <p class="quiet">
            The liquid crystal is too slow to follow the steps. It responds to the RMS value of the row
            voltage minus the column voltage.
          </p>
        </div>
        <div class="plot">
          {/* As a picture, the plot can run nothing and keeps its styles to itself. */}
          <img
            src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
            alt={`The voltages on row ${row}, on column ${column} and across their pixel`}
          />
        </div>
      </div>
    </Card>
  );
}
