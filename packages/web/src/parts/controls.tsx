import type { ComponentChildren, VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { Icon, type IconName } from "./icon.js";

interface CardProps {
  readonly title: string;
  readonly class?: string;
  /** Stands at the right of the title. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Card({ title, class: name = "", tools, children }: CardProps): VNode {
  const id = useId();
  return (
    <section class={`card ${name}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

interface ButtonProps {
  readonly label: string;
  readonly icon?: IconName;
  readonly kind?: "plain" | "primary" | "icon" | "link";
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function Button({ label, icon, kind = "plain", disabled, onClick }: ButtonProps): VNode {
  const unseen = kind === "icon" ? label : undefined;
  return (
    <button
      type="button"
      class={`button ${kind}-button`}
      aria-label={unseen}
      title={unseen}
      disabled={disabled}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {!unseen && label}
    </button>
  );
}

interface FileButtonProps extends Omit<ButtonProps, "onClick"> {
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly onFiles: (files: File[]) => void;
}

export function FileButton({ accept, multiple, onFiles, ...button }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // So that the same file can be opened again once it has changed.
          currentTarget.value = "";
        }}
      />
    </>
  );
}

export interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly onChange: (value: Value) => void;
}

/** Radio buttons that look like one switch. */
export function Switch<Value>({ label, value, options, onChange }: ChoiceProps<Value>): VNode {
  const name = useId();
  return (
    <div class="switch" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

export function Select<Value>({
  label,
  value,
  options,
  onChange,
  hint,
}: ChoiceProps<Value> & { readonly hint?: string }): VNode {
  const id = useId();
  return (
    <div class="field" title={hint}>
      <label for={id}>{label}</label>
      <select
        id={id}
        value={Math.max(
          0,
          options.findIndex(([option]) => option === value),
        )}
        onChange={({ currentTarget }) => {
          const chosen = options[currentTarget.selectedIndex];
          if (chosen) onChange(chosen[0]);
        }}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
