import { decodeText } from "@lcdkit/core";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import { Button } from "../parts/controls.js";
import { useSize } from "../parts/use-size.js";
import { deleteDraft, draftsAreSafe } from "./drafts.js";
import { stem } from "./saving.js";
import { editTrace, newTrace, problem, progress, replay, type Source, source } from "./state.js";
import { view } from "./views.js";

const LINE_HEIGHT = 20;
/** A text box is slow beyond this. */
const LARGEST_TEXT = 2 ** 20;

/** The text of a trace file, or else the traffic written as one; `null` if there is none that can be edited. */
export async function textOf({ files }: Source): Promise<string | null> {
  const [only, ...others] = files;
  const isTrace = replay.value
    ? replay.value.inputs[0]?.format === "trace"
    : problem.value?.line !== undefined;
  const hasTraffic = replay.value ?? problem.value?.hasBytes;
  const content = isTrace && others.length === 0 ? only : hasTraffic && (await engine.trace(LARGEST_TEXT));
  if (!content) return null;
  // With no chip there is no list of commands, so the start of the text is all that can be shown.
  if (content.size > LARGEST_TEXT && problem.value?.hasBytes)
    return `${(await content.slice(0, LARGEST_TEXT / 8).text()).replace(/.*$/, "")}# The traffic goes on. "Save trace" gives all of it.\n`;
  if (content.size > LARGEST_TEXT) return null;
  return decodeText(new Uint8Array(await content.arrayBuffer()));
}

export function Editor(): VNode {
  const [present, isBusy] = [source.value, progress.value !== undefined];
  const [read, setRead] = useState<{ from: Source; text: string | null }>();
  useEffect(() => {
    if (present.text !== undefined || isBusy) return;
    textOf(present)
      .catch(() => null)
      .then((text) => setRead({ from: present, text }));
  }, [present, isBusy]);
  const text = present.text ?? (read?.from === present ? read.text : undefined);
  if (typeof text === "string")
    return (
      <>
        <TextBox text={text} />
        <DraftBar />
      </>
    );
  const refusal = replay.value
    ? "This is more than 1 MiB of text. Save the trace to edit it elsewhere."
    : "There is no text to edit.";
  return <p class="editor empty quiet">{text === null && refusal}</p>;
}

function DraftBar(): VNode | null {
  const { draft } = source.value;
  if (draft === undefined) return null;
  const remove = (): void => {
    if (!confirm("Delete this trace from the browser?")) return;
    deleteDraft(draft);
    newTrace();
  };
  return (
    <div class="draft-bar group">
      <p class={draftsAreSafe.value ? "quiet" : "complaint"}>
        {draftsAreSafe.value
          ? "This browser keeps what you type."
          : 'The browser cannot keep this text. Use "Save trace".'}
      </p>
      <Button kind="link" label="Start another" onClick={newTrace} />
      <Button kind="link" label="Delete" onClick={remove} />
    </div>
  );
}

function TextBox({ text }: { readonly text: string }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const { height } = useSize(box);
  const [scrolled, setScrolled] = useState(0);
  const lines = useMemo(() => text.split("\n").length, [text]);
  const [faulty, current] = [problem.value?.line, view.value?.entry?.line];
  // The text follows stepping, but never moves under someone who is typing.
  useEffect(() => {
    const line = faulty ?? current;
    if (!box.current || line === undefined || document.activeElement === box.current) return;
    const offset = (line - 1) * LINE_HEIGHT - box.current.scrollTop;
    if (offset < 0 || offset > height - LINE_HEIGHT) box.current.scrollTop += offset - height / 2;
  }, [faulty, current, height]);

  const first = Math.max(0, Math.floor(scrolled / LINE_HEIGHT));
  const length = Math.min(lines - first, Math.ceil(height / LINE_HEIGHT) + 2);
  return (
    <div class="editor">
      <div class="gutter" aria-hidden="true">
        <div style={{ transform: `translateY(${first * LINE_HEIGHT - scrolled}px)` }}>
          {Array.from({ length }, (_, index) => first + index + 1).map((line) => (
            <div key={line} data-mark={line === faulty ? "faulty" : line === current ? "current" : undefined}>
              {line}
            </div>
          ))}
        </div>
      </div>
      <textarea
        ref={box}
        aria-label="Trace"
        aria-invalid={faulty !== undefined}
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        value={text}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}
        onInput={({ currentTarget }) => editTrace(currentTarget.value, `${stem()}.trace`)}
      />
    </div>
  );
}
