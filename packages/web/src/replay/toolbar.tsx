import { chips } from "@lcdkit/compare";
import type { VNode } from "preact";
import { examples } from "../examples/examples.js";
import { Button, FileButton } from "../parts/controls.js";
import { savePng, saveTrace } from "./saving.js";
import { cancel, newTrace, noteOf, openExample, openFiles, progress, replay, source } from "./state.js";

export function Toolbar(): VNode {
  return (
    <div class="toolbar">
      <FileButton label="Open a file" icon="open" kind="primary" multiple onFiles={openFiles} />
      <Button label="Type a trace" icon="write" onClick={newTrace} />
      <select
        aria-label="Example"
        value={source.value.example ?? ""}
        onChange={({ currentTarget }) => void openExample(currentTarget.value)}
      >
        <option value="" disabled>
          Pick an example…
        </option>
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
        <Button label="Save PNG" icon="save" disabled={!replay.value} onClick={savePng} />
        <Button
          label="Save trace"
          icon="save"
          disabled={!replay.value && source.value.text === undefined}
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
        {noteOf(source.value) ?? "Drop a capture, a trace or a module file anywhere on the page."}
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
