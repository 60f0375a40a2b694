import { formatChannels } from "@lcdkit/capture";
import { chipNamed, type Identification } from "@lcdkit/compare";
import { formatHertz } from "@lcdkit/core";
import type { InputSummary } from "@lcdkit/replay";
import type { VNode } from "preact";
import { Button, Card } from "../parts/controls.js";
import { forThePage, interfaceTitles } from "../parts/words.js";
import { rewire } from "./rewiring.js";
import { playInOrder, problem, replay, source } from "./state.js";

/** What each file was taken to be, and which chip its traffic fits. */
export function Input(): VNode {
  const { files, text } = source.value;
  const inputs = replay.value?.inputs ?? [];
  const serial = inputs.map(({ run }) => run?.serial ?? "").join("");
  const canRewire =
    inputs.some((input) => input.interface) || (problem.value && !problem.value.wiring && text === undefined);
  const moveUp = (index: number): void =>
    playInOrder(files.toSpliced(index, 1).toSpliced(index - 1, 0, ...files.slice(index, index + 1)));
  return (
    <Card title="Input" class="input">
      <ul>
        {files.map(({ name }, index) => (
          <li key={`${index} ${name}`}>
            <div>
              <bdi class="file">{name}</bdi>
              <p class="quiet">{inputs[index]?.file === name && describe(inputs[index])}</p>
            </div>
            {index > 0 && (
              <Button kind="icon" icon="up" label={`Play ${name} earlier`} onClick={() => moveUp(index)} />
            )}
          </li>
        ))}
      </ul>
      {replay.value && <ChipFit identification={replay.value.identification} />}
      {serial && (
        <details open>
          <summary>Serial output</summary>
          <pre>{serial}</pre>
        </details>
      )}
      {canRewire && (
        <div class="rewire">
          <Button kind="link" label="Change the interface or channels" onClick={rewire} />
        </div>
      )}
    </Card>
  );
}

function describe({ format, interface: name, channels = {}, sampleRate, run }: InputSummary): string {
  const parts = [
    format,
    name && interfaceTitles[name],
    sampleRate && `sampled at ${formatHertz(sampleRate)}`,
    formatChannels(channels).replaceAll(",", " "),
    run && forThePage(run.description),
  ];
  return parts.filter(Boolean).join(" · ");
}

function ChipFit({
  identification: { verdict, ranking },
}: {
  readonly identification: Identification;
}): VNode {
  return (
    <details class="chip-fit">
      <summary>{verdict}</summary>
      <ol>
        {ranking.map(({ chip, fits, reasons }) => (
          <li key={chip}>
            <strong>{chipNamed(chip).spec.title}</strong>{" "}
            <span class={`badge ${fits ? "changed" : ""}`}>{fits ? "fits" : "does not fit"}</span>
            <p class="quiet">{reasons.join(" ")}</p>
          </li>
        ))}
      </ol>
    </details>
  );
}
