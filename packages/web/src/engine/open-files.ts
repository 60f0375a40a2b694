import { type ByteSource, sourceOf, type Traffic, WiringError } from "@lcdkit/capture";
import type { Recording } from "@lcdkit/capture/pins";
import { type ChipSpec, InputError } from "@lcdkit/core";
import { checkModuleFits, defaultModule, type Module } from "@lcdkit/glass";
import { type ModuleSource, openInput, openSession, type Session, UnknownChipError } from "@lcdkit/replay";
import type { Problem, Settings } from "./messages.js";
import { inTurns } from "./playing.js";

const LARGEST_MODULE_FILE = 4 * 2 ** 20;

export interface Opened {
  readonly session: Session;
  readonly moduleProblem?: string;
}

/** A module that does not fit gives way to the chip's usual one, so that the traffic can still be seen. */
export async function openFiles(
  files: readonly File[],
  settings: Settings,
  signal: AbortSignal,
  onProgress?: (fraction: number) => void,
): Promise<Opened> {
  const { module: choice, wiring, ...options } = settings;
  let moduleProblem: string | undefined;
  const sourceFor = (chosen: Module | File): ModuleSource => {
    const read = (spec: ChipSpec): Promise<Module> =>
      readModule(chosen, spec).catch((error: unknown) => {
        moduleProblem = problemOf(error).message;
        return defaultModule(spec);
      });
    return Object.assign(read, { chip: chosen instanceof File ? undefined : chosen.chip });
  };
  const turns = inTurns(signal, onProgress);
  // Firmware is run while it is opened, and has no other way to be stopped.
  const pause = async (): Promise<void> => {
    await turns.pause?.();
    signal.throwIfAborted();
  };
  const sources = files.map((file) => abortable(sourceOf(file), signal));
  const session = await openSession(sources, {
    ...options,
    ...wiring,
    firmware: { onProgress: turns.onProgress, pause },
    module: choice && sourceFor(choice),
  });
  return { session, moduleProblem };
}

/** The names of the channels in the first of these files that has any. */
export async function channelsIn(files: readonly File[]): Promise<readonly string[]> {
  for (const file of files) {
    const { channels } = await openInput(sourceOf(file)).catch((error: unknown) =>
      error instanceof WiringError ? error : { channels: [] },
    );
    if (channels.length > 0) return channels;
  }
  return [];
}

/** What can still be shown of files that cannot be played: their pins, and their bytes if only the chip is unknown. */
export async function salvage(
  error: unknown,
  [file]: readonly File[],
  { wiring }: Settings,
): Promise<{ pins?: Recording; traffic?: Traffic }> {
  if (error instanceof WiringError) return { pins: error.recording };
  if (!(error instanceof UnknownChipError) || !file) return {};
  const traffic = await openInput(sourceOf(file), wiring).catch(() => undefined);
  return { pins: traffic?.recording, traffic };
}

export function problemOf(error: unknown): Problem {
  if (error instanceof WiringError)
    return { message: error.message, wiring: { channels: error.channels, suggestion: error.suggestion } };
  if (error instanceof UnknownChipError)
    return { message: error.message, needsChip: true, findings: error.findings };
  if (error instanceof InputError) return { message: error.message, line: error.place.line };
  if (error instanceof DOMException)
    return { message: "The file cannot be read. If it has changed or moved, open it again." };
  return { message: `lcdkit met a fault of its own: ${error}` };
}

async function readModule(choice: Module | File, spec: ChipSpec): Promise<Module> {
  if (!(choice instanceof File)) {
    checkModuleFits(choice, spec);
    return choice;
  }
  if (choice.size > LARGEST_MODULE_FILE)
    throw new InputError("A module file can be 4 MiB at most.", { file: choice.name });
  const { parseModule } = await import("@lcdkit/glass/module-file");
  return parseModule(new Uint8Array(await choice.arrayBuffer()), choice.name, spec);
}

/** Looking for the bus has no hook of its own, but it has to read. */
function abortable(source: ByteSource, signal: AbortSignal): ByteSource {
  return {
    ...source,
    read: (offset, length) => (signal.aborted ? Promise.reject(signal.reason) : source.read(offset, length)),
  };
}
