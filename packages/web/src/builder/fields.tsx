import type { ChipReference, CommandDefinition, FieldDefinition } from "@lcdkit/core";
import { describeAllowed, limitsOf } from "@lcdkit/core/codec";
import type { VNode } from "preact";
import { hueOf } from "./bit-diagram.js";
import type { Draft } from "./draft.js";

interface FieldsProps {
  readonly command: CommandDefinition;
  readonly reference: ChipReference;
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

export function Fields({ command, reference, draft, onChange }: FieldsProps): VNode {
  const { fields = [], payload } = command;
  return (
    <div class="entries">
      {fields.map((field, index) => {
        const allowed = field.count
          ? `A list of ${field.count}, each ${describeAllowed(field)}.`
          : field.flag || field.values
            ? ""
            : `From ${limitsOf(field).join(" to ")}${field.step ? `, in steps of ${field.step}` : ""}.`;
        return (
          <div key={field.name} class={`entry ${hueOf(index)}`}>
            <span class="letter" aria-hidden="true">
              {field.letter}
            </span>
            <label for={`field-${field.name}`}>
              {field.name} {field.mnemonic && <small>{field.mnemonic}</small>}
            </label>
            <Control
              field={field}
              value={draft[field.name] ?? ""}
              onChange={(value) => onChange({ ...draft, [field.name]: value })}
            />
            <p class="quiet">
              {reference.registers[field.register ?? ""]?.summary} {allowed}
            </p>
          </div>
        );
      })}
      {payload && (
        <div class="entry">
          <span class="letter" aria-hidden="true">
            …
          </span>
          <label for="field-data">data</label>
          <input
            id="field-data"
            type="text"
            spellcheck={false}
            value={String(draft.data)}
            onInput={({ currentTarget }) => onChange({ ...draft, data: currentTarget.value })}
          />
          <p class="quiet">Any number of bytes, in hex.</p>
        </div>
      )}
      {fields.length === 0 && !payload && <p class="quiet">This command has no fields.</p>}
    </div>
  );
}

interface ControlProps {
  readonly field: FieldDefinition;
  readonly value: string | boolean;
  readonly onChange: (value: string | boolean) => void;
}

function Control({ field, value, onChange }: ControlProps): VNode {
  const id = `field-${field.name}`;
  if (typeof value === "boolean")
    return <input id={id} type="checkbox" checked={value} onChange={() => onChange(!value)} />;
  const onInput = ({ currentTarget }: { readonly currentTarget: { readonly value: string } }): void =>
    onChange(currentTarget.value);
  const box = (
    <input id={id} type="text" spellcheck={false} autocomplete="off" value={value} onInput={onInput} />
  );
  if (field.count) return box;
  if (field.values)
    return (
      <select id={id} value={value} onChange={onInput}>
        {Object.keys(field.values).map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    );
  const [minimum, maximum] = limitsOf(field);
  return (
    <div class="number">
      <input
        type="range"
        aria-label={`Slider for ${field.name}`}
        min={minimum}
        max={maximum}
        step={field.step}
        value={Number(value) || 0}
        onInput={onInput}
      />
      {box}
    </div>
  );
}
