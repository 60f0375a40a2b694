import { readdirSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { type ByteSource, sourceOf, type Traffic } from "@lcdkit/capture";
import { InputError } from "@lcdkit/core";
import type { FirmwareFlags } from "../options.js";
import type { OutputFiles } from "./output-files.js";
import { withStatus } from "./progress.js";

const sketchName = /\.(ino|pde)$/i;

export function isSketch(path: string): boolean {
  const isFolder = path !== "-" && statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? readdirSync(path).some((name) => sketchName.test(name)) : sketchName.test(path);
}

/** The source files in a sketch's folder. */
export function sketchFiles(path: string): string[] {
  const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
  return readdirSync(folder).flatMap((name) =>
    /\.(ino|pde|[ch](pp)?)$/i.test(name) ? join(folder, name) : [],
  );
}

/** The ELF file of a sketch, which is built when it is first read. */
export function sketchSource(path: string, flags: FirmwareFlags): ByteSource {
  let built: Promise<ByteSource> | undefined;
  const build = async (): Promise<ByteSource> => {
    const { buildSketch } = await import("@lcdkit/firmware/node");
    return sourceOf(await withStatus("Building the sketch ...", () => buildSketch(path, flags)));
  };
  return {
    name: path,
    read: async (offset, length) => {
      built ??= build();
      return (await built).read(offset, length);
    },
  };
}

/** Opens the file of `--save-pins` at once, and gives the function that fills it. */
export function pinSaver(path: string | undefined, files: OutputFiles): (traffic?: Traffic) => Promise<void> {
  if (path === undefined) return async () => {};
  const format = extname(path).slice(1).toLowerCase();
  if (format !== "vcd" && format !== "sr")
    throw new InputError("--save-pins writes a .vcd or a .sr file. Give a name with one of these endings.", {
      file: path,
    });
  const write = files.open(path);
  return async (traffic) => {
    const { recording, wiring } = traffic ?? {};
    if (recording && wiring)
      await (await import("@lcdkit/capture/write")).writeRecording(format, write, recording, wiring);
  };
}
