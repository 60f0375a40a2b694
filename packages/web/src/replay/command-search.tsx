import { countOf } from "@lcdkit/core";
import { type ReadonlySignal, signal } from "@preact/signals";
import type { VNode } from "preact";
import { engine } from "../engine/client.js";
import type { RowFilter } from "../engine/messages.js";
import { formatCount } from "../parts/words.js";
import { replay } from "./state.js";
import { follow } from "./views.js";

const everything: RowFilter = { text: "", kind: "all" };
const filter = signal(everything);

const kinds: Readonly<Record<RowFilter["kind"], string>> = {
  all: "All commands",
  settings: "Without drawing",
  findings: "With a finding",
};

/** The rows that pass the filter, in order; nothing while there is no filter. */
export const matches: ReadonlySignal<Uint32Array | undefined> = follow(() => {
  const wanted = filter.value;
  if (!replay.value || (wanted.kind === "all" && wanted.text.trim() === "")) return undefined;
  return () => engine.search(wanted);
});

export function clearSearch(): void {
  filter.value = everything;
}

export function CommandSearch(): VNode {
  const count = matches.value?.length;
  return (
    <div class="search">
      <input
        type="search"
        aria-label="Search the commands"
        placeholder="Search by name or byte"
        value={filter.value.text}
        onInput={({ currentTarget }) => {
          filter.value = { ...filter.value, text: currentTarget.value };
        }}
      />
      <output class="quiet">
        {count !== undefined && countOf(count, "row").replace(/\d+/, formatCount(count))}
      </output>
      <select
        aria-label="Filter"
        value={filter.value.kind}
        onChange={({ currentTarget }) => {
          filter.value = { ...filter.value, kind: currentTarget.value as RowFilter["kind"] };
        }}
      >
        {Object.entries(kinds).map(([kind, text]) => (
          <option key={kind} value={kind}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
