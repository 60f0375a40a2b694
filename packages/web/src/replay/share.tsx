import { modulePresets } from "@lcdkit/glass";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Button } from "../parts/controls.js";
import { textOf } from "./editor.js";
import { toFragment } from "./link.js";
import { replay, settings, source } from "./state.js";

async function linkOf(): Promise<string | undefined> {
  const { chip, module } = settings.value;
  const text = source.value.text ?? (await textOf(source.value));
  const preset = Object.values(modulePresets).find((known) => known === module);
  const fragment = text === null ? undefined : await toFragment({ text, chip, module: preset?.name });
  return fragment && new URL(fragment, location.href).href;
}

/** Makes a link that holds the trace itself. */
export function Share(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [{ link, isCopied }, setResult] = useState<{ link?: string; isCopied?: boolean }>({});
  const share = async (): Promise<void> => {
    const made = await linkOf();
    const copy = async (text: string): Promise<void> => navigator.clipboard.writeText(text);
    setResult({
      link: made,
      isCopied:
        made !== undefined &&
        (await copy(made).then(
          () => true,
          () => false,
        )),
    });
    dialog.current?.showModal();
  };
  return (
    <>
      <Button
        label="Share"
        icon="link"
        disabled={!replay.value && source.value.text === undefined}
        onClick={share}
      />
      <dialog ref={dialog} aria-label="Share">
        <header>
          <strong>
            {link
              ? isCopied
                ? "The link has been copied"
                : "Copy this link"
              : "This trace is too long for a link"}
          </strong>
          <Button kind="icon" icon="close" label="Close" onClick={() => dialog.current?.close()} />
        </header>
        {link && (
          <input
            type="text"
            readOnly
            aria-label="Link"
            value={link}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        )}
        <p class="quiet">
          {link
            ? "The trace is in the link itself, after the #, so it reaches no server. The link holds the bytes, the chip and a preset module. It does not hold pin levels or the other settings."
            : 'Use "Save trace", and send the file instead.'}
        </p>
      </dialog>
    </>
  );
}
