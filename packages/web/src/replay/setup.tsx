import { chips } from "@lcdkit/chips";
import type { ChipDefinition } from "@lcdkit/core";
import { defaultModule, modulePresets, presetsFor } from "@lcdkit/glass";
import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Settings } from "../engine/messages.js";
import { Button, Card, FileButton, Select } from "../parts/controls.js";
import { Readings, Straps } from "./chip-choices.js";
import { change, chooseChip, definition, replay, resetSettings, settings, source } from "./state.js";

const presets = Object.values(modulePresets);

export function Setup(): VNode {
  const chip = definition.value;
  const found = settings.value.chip === undefined && chip ? ` (${chip.spec.title})` : "";
  return (
    <Card title="Set-up" class="setup" tools={<Button label="Reset" kind="link" onClick={resetSettings} />}>
      <div class="fields">
        <Select<string | undefined>
          label="Chip"
          value={settings.value.chip}
          options={[
            [undefined, `Auto${found}`],
            ...chips.map(({ spec }) => [spec.name, spec.title] as const),
          ]}
          onChange={chooseChip}
        />
        {chip && <Surroundings chip={chip} />}
      </div>
    </Card>
  );
}

function Surroundings({ chip }: { readonly chip: ChipDefinition }): VNode {
  const { spec } = chip;
  const { temperature = 25 } = settings.value;
  const [coldest, hottest] = spec.ratings.temperature;
  const id = useId();
  return (
    <>
      <ModuleChoice chip={chip} />
      <div class="field">
        <label for={id}>Temperature</label>
        <div class="slider">
          <input
            id={id}
            type="range"
            min={coldest}
            max={hottest}
            value={temperature}
            onInput={({ currentTarget }) => change({ temperature: currentTarget.valueAsNumber })}
          />
          <span>{temperature} °C</span>
        </div>
      </div>
      {spec.ratings.pump && <Supply name="vdd" label="Pump supply" usual={3} most={20} />}
      {replay.value?.hasDrive !== false && (
        <Supply name="vlcd" label="Outside VLCD" usual={spec.ratings.defaultVlcd} most={100} />
      )}
      {Object.keys(spec.pins).length > 0 && <Straps chip={chip} />}
      {Object.keys(spec.readings).length > 0 && <Readings chip={chip} />}
    </>
  );
}

function ModuleChoice({ chip }: { readonly chip: ChipDefinition }): VNode {
  const { module } = settings.value;
  // An example's glass or a file stays on offer while presets are tried.
  const own = useRef<{ module: Settings["module"]; example?: string }>({ module: undefined });
  const { example } = source.value;
  if (module && !presets.some((preset) => preset === module)) own.current = { module, example };
  else if (example && example !== own.current.example) own.current = { module: undefined };
  const suited = presetsFor(chip.spec);
  const fitting = presets.filter((preset) => suited.includes(preset) || preset === module);
  const offered = [own.current.module ?? [], fitting].flat();
  return (
    <>
      <div class="with-button">
        <Select<Settings["module"]>
          label="Module"
          value={module}
          options={[
            [undefined, `Auto (${defaultModule(chip.spec).name})`],
            ...offered.map((choice) => [choice, choice.name] as const),
          ]}
          onChange={(choice) => change({ module: choice })}
        />
        <FileButton
          kind="icon"
          icon="open"
          label="Open a module file"
          accept=".yaml,.yml,.json"
          onFiles={([file]) => file && change({ module: file })}
        />
      </div>
      {replay.value?.moduleProblem && (
        <p class="complaint" role="alert">
          {replay.value.moduleProblem} The usual module is shown instead.
        </p>
      )}
    </>
  );
}

interface SupplyProps {
  readonly name: "vdd" | "vlcd";
  readonly label: string;
  readonly usual: number | undefined;
  readonly most: number;
}

function Supply({ name, label, usual, most }: SupplyProps): VNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const volts = settings.value[name];
  // The box is written to only when the setting changes, so that half-typed numbers survive.
  useLayoutEffect(() => {
    if (input.current) input.current.value = String(volts ?? "");
  }, [volts]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="unit">
        <input
          ref={input}
          id={id}
          type="number"
          min={0}
          max={most}
          step="any"
          placeholder={usual?.toFixed(1) ?? "none"}
          onChange={({ currentTarget }) => {
            if (currentTarget.reportValidity())
              change({ [name]: currentTarget.value === "" ? undefined : currentTarget.valueAsNumber });
          }}
        />
        <span>V</span>
      </div>
    </div>
  );
}
