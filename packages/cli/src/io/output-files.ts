import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { InputError } from "@lcdkit/core";
import { writeAll } from "./streams.js";
import { onFile } from "./system-error.js";

type Write = (content: Uint8Array | string) => void;

interface Draft {
  readonly path: string;
  readonly target: string;
  /** Left out for a device or a pipe, which is written directly. */
  readonly temporary?: string;
  readonly descriptor: number;
}

type PictureFormat = "png" | "gif" | "svg";

/** A name that promises another format would mislead whoever opens the file. */
function checkEnding(path: string, format: PictureFormat): void {
  const ending = extname(path).slice(1).toLowerCase();
  if (
    ending === format ||
    !/^(png|gif|svg|jpe?g|bmp|webp|tiff?|avif|ico|p[bgp]m|xbm|pdf|mp4|webm)$/.test(ending)
  )
    return;
  throw new InputError(
    `This option writes the ${format.toUpperCase()} format only. Give a name that ends in .${format}, not .${ending}.`,
    { file: path },
  );
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Files that are written beside their place, and moved there only once the whole command has worked. */
export class OutputFiles {
  readonly #inputs: readonly string[];
  #drafts: Draft[] = [];

  constructor(inputs: readonly (string | undefined)[]) {
    this.#inputs = inputs.filter((path) => path !== undefined);
  }

  /** Opens at once, so that a bad path is refused before any long work. */
  open(path: string, format?: PictureFormat): Write;
  open(path: string | undefined, format?: PictureFormat): Write | undefined;
  open(path: string | undefined, format?: PictureFormat): Write | undefined {
    if (path === undefined) return undefined;
    if (format) checkEnding(path, format);
    const draft =
      path === "-" ? { path, target: path, descriptor: 1 } : onFile(path, "written", () => this.#begin(path));
    this.#drafts.push(draft);
    return (content) =>
      onFile(path, "written", () =>
        writeAll(draft.descriptor, typeof content === "string" ? Buffer.from(content) : content),
      );
  }

  commit(): void {
    for (const { path, target, temporary, descriptor } of this.#drafts) {
      if (!temporary) continue;
      closeSync(descriptor);
      onFile(path, "written", () => renameSync(temporary, target));
    }
    this.#drafts = [];
  }

  discard(): void {
    for (const { temporary } of this.#drafts.splice(0)) if (temporary) rmSync(temporary, { force: true });
  }

  #begin(path: string): Draft {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return { path, target: path, descriptor: openSync(path, "w") };
    const target = realPathOf(path);
    if (this.#inputs.some((input) => realPathOf(input) === target)) {
      throw new InputError("This is also an input, and would be lost. Write to another file.", {
        file: path,
      });
    }
    if (this.#drafts.some((draft) => draft.target === target))
      throw new InputError("Two options write to this file.", { file: path });
    const temporary = `${target}.${process.pid}.part`;
    return { path, target, temporary, descriptor: openSync(temporary, "wx", existing?.mode) };
  }
}

/** Runs a command's work. If that fails, existing files stay as they were. */
export async function withOutputFiles(
  inputs: readonly (string | undefined)[],
  work: (files: OutputFiles) => Promise<unknown>,
): Promise<void> {
  const files = new OutputFiles(inputs);
  try {
    await work(files);
    files.commit();
  } finally {
    files.discard();
  }
}
