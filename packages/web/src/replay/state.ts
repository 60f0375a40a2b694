import { chipNamed } from "@lcdkit/chips";
import type { ChipDefinition } from "@lcdkit/core";
import { batch, computed, signal } from "@preact/signals";
import { proxy } from "comlink";
import { engine } from "../engine/client.js";
import type { Pixel, Problem, Replay, Settings } from "../engine/messages.js";
import { examples } from "../examples/examples.js";
import { store } from "../parts/browser-store.js";
import { type Draft, drafts, keepDraft } from "./drafts.js";
import { isSourceFile, keepSourceFiles } from "./source-line.js";

/** The traffic that is on the bench. */
export interface Source {
  readonly files: readonly File[];
  /** The text of the one file, while it is in the editor. */
  readonly text?: string;
  readonly example?: string;
  /** The draft that the text is kept in. */
  readonly draft?: number;
}

export type Panel = "commands" | "text" | "pins" | "waveform";

export const source = signal<Source>({ files: [] });
export const settings = signal<Settings>({});
export const replay = signal<Replay | undefined>(undefined);
export const problem = signal<Problem | undefined>(undefined);
/** From 0 to 1 while files are being played. */
export const progress = signal<number | undefined>(undefined);
export const step = signal(0);
export const pixel = signal<Pixel | undefined>(undefined);
export const panel = signal<Panel>("commands");
/** The user has asked to choose the channels. */
export const isRewiring = signal(false);
/** The number of the finding whose cure the picture shows. */
export const shownCure = signal<number | undefined>(undefined);

/** The chip that was played into, or failing that the one that was asked for. */
export const definition = computed((): ChipDefinition | undefined => {
  const name = replay.value?.chip ?? settings.value.chip;
  if (name === undefined) return undefined;
  const chip = chipNamed(name);
  return replay.value ? { ...chip, spec: replay.value.spec } : chip;
});

/** What cancelling goes back to. */
let settled = { source: source.value, settings: settings.value };
let latest = 0;

async function load(next: Source, chosen: Settings): Promise<void> {
  const ticket = ++latest;
  batch(() => {
    [source.value, settings.value, progress.value, isRewiring.value] = [next, chosen, 0, false];
  });
  store("open-draft", next.draft ?? null);
  const onProgress = (fraction: number): void => {
    if (ticket === latest && progress.value !== undefined) progress.value = fraction;
  };
  const outcome = await engine.load(next.files, chosen, proxy(onProgress));
  batch(() => {
    // Even a replay that has been overtaken is taken on, because the engine now answers about it.
    if (outcome.replay) show(outcome.replay, next === settled.source);
    if (outcome.replay || outcome.problem) {
      // While a trace is being typed, the last picture stays.
      const isSlip = next.text !== undefined && settled.source.text !== undefined;
      if (outcome.problem && !isSlip) [replay.value, step.value] = [undefined, 0];
      problem.value = outcome.problem;
      settled = { source: next, settings: chosen };
    }
    if (ticket === latest)
      [source.value, settings.value, progress.value] = [settled.source, settled.settings, undefined];
  });
}

function show(next: Replay, isSameTraffic: boolean): void {
  const before = replay.value;
  if (!isSameTraffic || before?.steps !== next.steps) step.value = next.steps;
  if (before?.chip !== next.chip) pixel.value = undefined;
  if (panel.value === "pins" ? !next.hasPins : panel.value === "waveform" && !pixel.value)
    panel.value = "commands";
  shownCure.value = undefined;
  replay.value = next;
}

/** Shows a problem that has no file behind it. */
export function refuse(message: string): void {
  [replay.value, problem.value] = [undefined, { message }];
}

export function cancel(): void {
  void engine.cancel();
}

export function goTo(wanted: number): void {
  shownCure.value = undefined;
  step.value = Math.max(0, Math.min(replay.value?.steps ?? 0, Math.round(wanted)));
}

export function change(changes: Settings): void {
  void load(source.value, { ...settings.value, ...changes });
}

/** Pins and readings belong to one chip. */
export function chooseChip(chip: string | undefined): void {
  change({ chip, pins: undefined, readings: undefined });
}

export function resetSettings(): void {
  void load(source.value, {});
}

export function playInOrder(files: readonly File[]): void {
  void load({ files }, settings.value);
}

/** Takes traffic, a module file, or both. Traces go first, since they most often hold a start-up. */
export function openFiles(dropped: readonly File[]): void {
  void keepSourceFiles(dropped.filter(isSourceFile));
  const module = dropped.find(isModuleFile);
  const isTrace = ({ name }: File): number => Number(/\.(trace|txt)$/i.test(name));
  const files = dropped
    .filter((file) => !isModuleFile(file) && !isSourceFile(file))
    .sort((a, b) => isTrace(b) - isTrace(a) || a.name.localeCompare(b.name, "en", { numeric: true }));
  if (files.length > 0) {
    const own = settings.value.module instanceof File ? settings.value.module : undefined;
    panel.value = "commands";
    void load({ files }, { module: module ?? own });
  } else if (module) change({ module });
  else if (dropped.some(isSourceFile) && !replay.value?.inputs.some(({ run }) => run))
    refuse(
      'A browser cannot build a sketch. Run "lcdkit web my_sketch.ino", or choose "Export compiled binary" in the Arduino IDE and open the .elf or .hex file here.',
    );
}

export async function openExample(id: string): Promise<void> {
  const ticket = ++latest;
  [source.value, progress.value] = [{ ...source.value, example: id }, 0];
  const sample = await engine.example(id);
  if (!sample || ticket !== latest) return;
  const { content, module } = sample;
  const text = typeof content === "string" ? content : undefined;
  const files = [new File([content], `${id}.${text === undefined ? "sr" : "trace"}`)];
  await load({ files, text, example: id }, { module });
}

export function noteOf({ example }: Source): string | undefined {
  return examples.find(({ id }) => id === example)?.note;
}

/** Replays some text in place of the present files. A new `chip` line counts for more than earlier choices. */
export function editTrace(text: string, name: string): void {
  const chipOf = (trace: string = ""): string | undefined => /^[ \t]*chip[ \t]+(\S+)/im.exec(trace)?.[1];
  const { chip, pins, readings, wiring: _wiring, ...general } = settings.value;
  const isSameChip = chipOf(text) === chipOf(source.value.text);
  const { draft = Date.now() } = source.value;
  keepDraft({ id: draft, name, text });
  void load(
    { files: [new File([text], name)], text, draft },
    isSameChip ? { ...general, chip, pins, readings } : general,
  );
}

/** Puts some text in the editor. It becomes a draft once it is changed. */
export function openText(text: string, name: string, chosen: Settings = {}, draft?: number): void {
  panel.value = "text";
  void load({ files: [new File([text], name)], text, draft }, chosen);
}

export function openDraft({ id, name, text }: Draft): void {
  openText(text, name, {}, id);
}

export function newTrace(): void {
  const { spec } = definition.value ?? examples[0]?.chip ?? {};
  const text = `chip ${spec?.name}\n# One event a line, bytes in hex: cmd 2A, data 00 83, i2c 3C 00 AF, wait 5ms\n${spec?.resetPin ? "reset\n" : ""}`;
  openText(text, "typed.trace");
}

/** Goes on with the trace that was typed last, if there is one. */
export function typeTrace(): void {
  const [last] = drafts.value;
  if (source.value.draft !== undefined) panel.value = "text";
  else if (last) openDraft(last);
  else newTrace();
}

function isModuleFile({ name }: File): boolean {
  return /\.(ya?ml|json)$/i.test(name);
}
