import { hexBytes } from "@lcdkit/core";
import { describeEntry } from "@lcdkit/replay";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import { Button } from "../parts/controls.js";
import { formatCount, sourceText } from "../parts/words.js";
import { definition } from "./state.js";
import { view } from "./views.js";

const BYTES_A_LINE = 16;

/** What the present command is for, with all of its fields and bytes, for which its row may have no room. */
export function Explanation(): VNode {
  const { entry, step = 0 } = view.value ?? {};
  if (!entry)
    return (
      <p class="explanation quiet">
        Step with <kbd>,</kbd> and <kbd>.</kbd> from anywhere, or with the arrow keys in the list.
      </p>
    );
  const described = entry.kind === "command" ? definition.value?.reference.commands[entry.name] : undefined;
  const dataLength = entry.kind === "event" ? 0 : (entry.data?.length ?? 0);
  return (
    <div class="explanation">
      <p>
        <strong>{entry.mnemonic ?? entry.name}</strong> {described?.summary}{" "}
        <span class="quiet">
          {[described && `§${described.section}`, entry.source && sourceText(entry.source)]
            .filter(Boolean)
            .join(" · ")}
        </span>
      </p>
      <code class="bytes">{hexBytes(entry.bytes)}</code> <code class="quiet">{describeEntry(entry)}</code>{" "}
      {dataLength > (entry.data?.start.length ?? 0) && (
        <AllBytes key={step} step={step} name={entry.name} length={dataLength} />
      )}
    </div>
  );
}

function dump(bytes: Uint8Array): string {
  const lines = Array.from(
    { length: Math.ceil(bytes.length / BYTES_A_LINE) },
    (_, line) => line * BYTES_A_LINE,
  );
  return lines
    .map((at) => `${String(at).padStart(6)}  ${hexBytes(bytes.subarray(at, at + BYTES_A_LINE))}`)
    .join("\n");
}

function AllBytes({
  step,
  name,
  length,
}: {
  readonly step: number;
  readonly name: string;
  readonly length: number;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [bytes, setBytes] = useState<Uint8Array>();
  const open = async (): Promise<void> => {
    setBytes(await engine.payload(step));
    dialog.current?.showModal();
  };
  const part = bytes && bytes.length < length ? `The first ${formatCount(bytes.length)} of the` : "The";
  return (
    <>
      <Button kind="link" label="Show all bytes" onClick={open} />
      <dialog ref={dialog} class="dump" aria-label="All bytes">
        <header>
          <strong>
            {part} {formatCount(length)} data bytes of {name}
          </strong>
          <Button kind="icon" icon="close" label="Close" onClick={() => dialog.current?.close()} />
        </header>
        <pre>{bytes && dump(bytes)}</pre>
      </dialog>
    </>
  );
}
