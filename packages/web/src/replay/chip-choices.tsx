import type { ChipDefinition } from "@lcdkit/core";
import type { VNode } from "preact";
import { Select } from "../parts/controls.js";
import { change, replay, settings } from "./state.js";

interface Props {
  readonly chip: ChipDefinition;
}

export function Straps({ chip: { spec, reference } }: Props): VNode {
  const { pins } = settings.value;
  return (
    <div class="field">
      <span>Pins tied high</span>
      <div class="pins">
        {Object.entries(spec.pins).map(([pin, usual]) => (
          <label key={pin} class="pin" title={reference.pins[pin]?.summary}>
            <input
              type="checkbox"
              aria-label={`${pin} is high`}
              checked={(pins?.[pin] ?? replay.value?.options.pins?.[pin] ?? usual) === 1}
              onChange={({ currentTarget }) =>
                change({ pins: { ...pins, [pin]: currentTarget.checked ? 1 : 0 } })
              }
            />
            {pin}
          </label>
        ))}
      </div>
    </div>
  );
}

/** The places where the datasheet can be read in two ways. */
export function Readings({ chip: { spec, reference } }: Props): VNode {
  const { readings } = settings.value;
  const matters = replay.value?.findings.some(({ code }) => code === "uncertain-reading");
  return (
    <details class="readings">
      <summary>Readings of the datasheet {matters && <span class="badge info">matter here</span>}</summary>
      {Object.entries(spec.readings).map(([reading, values]) => (
        <div key={reading} class="reading">
          <Select
            label={reading}
            value={readings?.[reading] ?? values[0] ?? ""}
            options={values.map((value) => [value, value] as const)}
            onChange={(value) => change({ readings: { ...readings, [reading]: value } })}
          />
          <p class="quiet">{reference.readings[reading]?.summary}</p>
        </div>
      ))}
    </details>
  );
}
