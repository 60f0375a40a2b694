import { formatChannels } from "@lcdkit/capture";
import { chipNamed, type Identification } from "@lcdkit/compare";
import type { InputSummary } from "@lcdkit/replay";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import { Button, Card } from "../parts/controls.js";
import { formatHertz, forThePage, interfaceTitles } from "../parts/words.js";
import { playInOrder, problem, progress, replay, settings, source } from "./state.js";
import { WiringChooser } from "./wiring.js";

/** What each file was taken to be, and which chip its traffic fits. */
export function Input(): VNode {
  const { files } = source.value;
  const inputs = replay.value?.inputs ?? [];
  const serial = inputs.map(({ run }) => run?.serial ?? "").join("");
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
      <Rewiring />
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

/** Lets the user overrule what was detected. Where detection failed, the refusal holds the chooser. */
function Rewiring(): VNode | null {
  const { files, text } = source.value;
  const detected = replay.value?.inputs.find((input) => input.interface);
  const isOffered =
    detected !== undefined || (problem.value !== undefined && !problem.value.wiring && text === undefined);
  const [listed, setListed] = useState<{ files: readonly File[]; channels: readonly string[] }>();
  const isBusy = progress.value !== undefined;
  useEffect(() => {
    if (isOffered && !isBusy && listed?.files !== files)
      engine.channels(files).then((channels) => setListed({ files, channels }));
  }, [isOffered, isBusy, files, listed]);
  if (!isOffered || listed?.files !== files) return null;
  return (
    <details class="rewiring">
      <summary>Change the interface or channels</summary>
      <WiringChooser
        key={JSON.stringify(detected)}
        channels={listed.channels}
        start={detected ?? settings.value.wiring}
      />
    </details>
  );
}
