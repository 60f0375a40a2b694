import type { VNode } from "preact";
import type { Probe } from "../engine/messages.js";
import { Button, Card, Switch } from "../parts/controls.js";
import { savePlot } from "./saving.js";
import { plottedFrames, probe } from "./views.js";

const zooms = [
  [1, "1 frame"],
  [2, "2 frames"],
  [Number.POSITIVE_INFINITY, "Whole period"],
] as const;

export function Waveform(): VNode {
  return (
    <div class="waveform" hidden={!probe.value}>
      {probe.value && <Plot probe={probe.value} />}
    </div>
  );
}

function Plot({ probe: { row, column, rms, offRms, onRms, svg } }: { readonly probe: Probe }): VNode {
  const share = onRms > offRms ? Math.max(0, Math.min(1, (rms - offRms) / (onRms - offRms))) : 0;
  const zoom = (frames: number): void => {
    plottedFrames.value = frames;
  };
  const tools = (
    <div class="group">
      <Switch label="Frames" value={plottedFrames.value} options={zooms} onChange={zoom} />
      <Button label="Save SVG" icon="save" onClick={() => savePlot(svg)} />
    </div>
  );
  return (
    <Card title="Waveform" tools={tools}>
      <div class="scope">
        <div class="swing">
          <p class="quiet">Across this pixel</p>
          <strong>{rms.toFixed(3)} V RMS</strong>
          <div class="gauge">
            <div style={{ width: `${share * 100}%` }} />
          </div>
          <p class="ends quiet">
            <span>off {offRms.toFixed(3)} V</span>
            <span>on {onRms.toFixed(3)} V</span>
          </p>
          <p class="quiet">
            The liquid crystal is too slow to follow the steps. It answers to the RMS of row minus column,
            over the whole period.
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
