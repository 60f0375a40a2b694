import { chips } from "@lcdkit/chips";
import type { Picture } from "@lcdkit/core";
import { type Signal, signal } from "@preact/signals";
import type { VNode } from "preact";
import { engine } from "../engine/client.js";
import { Button, Card, FileButton, Select } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { PictureCanvas } from "../parts/picture.js";
import { forThePage } from "../parts/words.js";
import { source } from "../replay/state.js";
import { follow } from "../replay/views.js";
import { CommandChanges, ValueChanges } from "./tables.js";

const working = signal<File | undefined>(undefined);
const broken = signal<File | undefined>(undefined);
const chip = signal<string | undefined>(undefined);

const outcome = follow(() => {
  const [good, bad, name] = [working.value, broken.value, chip.value];
  return good && bad && (() => engine.difference(good, bad, name));
});

/** Two dropped files fill both sides, and one fills the first side that is empty. */
export function takeRuns([first, second]: readonly File[]): void {
  if (second) [working.value, broken.value] = [first, second];
  else (working.value ? broken : working).value = first;
}

function swap(): void {
  [working.value, broken.value] = [broken.value, working.value];
}

async function openExample(): Promise<void> {
  const samples = await Promise.all(
    ["picture", "off"].map((id) => engine.example(`${chips[0]?.spec.name}-${id}`)),
  );
  takeRuns(
    samples.map(
      (sample, index) => new File([sample?.content ?? ""], index === 0 ? "working.trace" : "broken.trace"),
    ),
  );
}

/** A run that works against one that does not. */
export function DifferencePage(): VNode {
  const { result, problem } = outcome.value ?? {};
  const isWaiting = working.value && broken.value && !outcome.value;
  return (
    <div class="sheet difference">
      <div class="toolbar">
        <div class="group">
          <Select<string | undefined>
            label="Chip"
            value={chip.value}
            options={[[undefined, "Auto"], ...chips.map(({ spec }) => [spec.name, spec.title] as const)]}
            onChange={(name) => {
              chip.value = name;
            }}
          />
          <Button label="Swap the runs" onClick={swap} />
          <Button label="Show an example" onClick={openExample} />
        </div>
      </div>
      <section class={`answer ${problem ? "error" : "info"}`} aria-label="Verdict" aria-live="polite">
        <Icon name={problem ? "error" : "info"} />
        <div>
          {" "}
          <p>
            {forThePage(result?.difference.verdict ?? problem?.message ?? "") ||
              (isWaiting
                ? "Comparing the two runs…"
                : "Open a run that works and one that does not. lcdkit tries each difference on the model, and says which one matters.")}
          </p>
          {result?.difference.causes.map(({ summary }) => (
            <p key={summary}>
              <strong>{forThePage(summary)}</strong>
            </p>
          ))}
        </div>
      </section>
      <Run title="The run that works" file={working} picture={result?.good} />
      <Run title="The run that does not work" file={broken} picture={result?.bad} />
      {result && (
        <>
          <CommandChanges difference={result.difference} />
          <ValueChanges title="Final registers that differ" rows={result.difference.registers} />
          <ValueChanges title="Bus" rows={result.difference.bus} />
        </>
      )}
    </div>
  );
}

interface RunProps {
  readonly title: string;
  readonly file: Signal<File | undefined>;
  readonly picture: Picture | undefined;
}

function Run({ title, file, picture }: RunProps): VNode {
  const take = ([chosen]: readonly File[]): void => {
    file.value = chosen ?? file.value;
  };
  const tools = (
    <div class="group">
      <Button kind="link" label="Take the one in Replay" onClick={() => take(source.value.files)} />
      <FileButton label="Open a file" icon="open" onFiles={take} />
    </div>
  );
  return (
    <Card title={title} class="run" tools={tools}>
      {picture && (
        <PictureCanvas picture={picture} role="img" aria-label={`The display in ${title.toLowerCase()}`} />
      )}
      <bdi class="quiet">{file.value?.name ?? "A capture, a log, a trace or firmware"}</bdi>
    </Card>
  );
}
