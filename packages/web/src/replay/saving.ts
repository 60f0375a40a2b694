import { engine } from "../engine/client.js";
import { shownCure, source, step } from "./state.js";
import { look } from "./views.js";

/** The first scale at which the glass shows the gaps between its pixels. */
const GLASS_SCALE = 4;

/** The first file's name without its ending, in characters that every system takes. */
export function stem(): string {
  const name = source.value.files[0]?.name ?? "";
  return (
    name
      .replace(/\.[^.]*$/, "")
      .replace(/[^\p{L}\p{N}_-]+/gu, "-")
      .replace(/^-+|-+$/g, "")
      .slice(0, 80) || "lcdkit"
  );
}

function download(content: Blob, name: string): void {
  // With any other type, browsers put an ending of their own on a trace's name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function savePng(): Promise<void> {
  const scale = look.value === "glass" ? GLASS_SCALE : 1;
  download(
    await engine.png({ step: step.value, look: look.value, scale, cureOf: shownCure.value }),
    `${stem()}.png`,
  );
}

/** Text in the editor is saved as it stands, with its comments. */
export async function saveTrace(): Promise<void> {
  const { text } = source.value;
  download(text === undefined ? await engine.trace() : new Blob([text]), `${stem()}.trace`);
}

export function savePlot(svg: string): void {
  download(new Blob([svg]), `${stem()}-waveform.svg`);
}
