import { chips } from "@lcdkit/chips";
import type { VNode } from "preact";
import { examples } from "../examples/examples.js";
import { Button, FileButton } from "../parts/controls.js";
import { drafts } from "./drafts.js";
import { savePng, saveTrace } from "./saving.js";
import { Share } from "./share.js";
import {
  cancel,
  noteOf,
  openDraft,
  openExample,
  openFiles,
  problem,
  progress,
  replay,
  source,
  typeTrace,
} from "./state.js";

function pick(choice: string): void {
  const draft = drafts.value.find(({ id }) => String(id) === choice);
  if (draft) openDraft(draft);
  else void openExample(choice);
}

export function Toolbar(): VNode {
  return (
    <div class="toolbar">
      <FileButton label="Open a file" icon="open" kind="primary" multiple onFiles={openFiles} />
      <Button label="Type a trace" icon="write" onClick={typeTrace} />
      <select
        aria-label="Example"
        value={source.value.example ?? source.value.draft ?? ""}
        onChange={({ currentTarget }) => pick(currentTarget.value)}
      >
        <option value="" disabled>
          Pick an example…
        </option>
        {drafts.value.length > 0 && (
          <optgroup label="Traces that you typed">
            {drafts.value.map(({ id, name }) => (
              <option key={id} value={id}>
                {name} · {new Date(id).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}
              </option>
            ))}
          </optgroup>
        )}
        {chips.map((chip) => (
          <optgroup key={chip.spec.name} label={chip.spec.title}>
            {examples
              .filter((example) => example.chip === chip)
              .map(({ id, title }) => (
                <option key={id} value={id}>
                  {chip.spec.title} · {title}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
      <Status />
      <div class="group">
        <Share />
        <Button label="Save PNG" icon="save" disabled={!replay.value} onClick={savePng} />
        <Button
          label="Save trace"
          icon="save"
          disabled={!replay.value && source.value.text === undefined && !problem.value?.hasBytes}
          onClick={saveTrace}
        />
      </div>
    </div>
  );
}

function Status(): VNode {
  const fraction = progress.value;
  if (fraction === undefined)
    return (
      <p class="status">
        {noteOf(source.value) ??
          "Drop a capture, a log, a trace, a .hex or an .elf file anywhere on the page."}
      </p>
    );
  return (
    <div class="status working">
      <progress aria-label="Decoding" value={fraction} />
      <span>{fraction > 0 ? `Decoding, ${Math.floor(fraction * 100)}%` : "Opening"}</span>
      <Button label="Cancel" kind="link" onClick={cancel} />
    </div>
  );
}
