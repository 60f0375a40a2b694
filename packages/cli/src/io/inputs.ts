import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { ByteSource, Traffic } from "@lcdkit/capture";
import { fileSource, nodeInflate, streamSource } from "@lcdkit/capture/node";
import { type ChipDefinition, type ChipSpec, InputError, type Picture } from "@lcdkit/core";
import { checkModuleFits, defaultModule, type Module, modulePresets } from "@lcdkit/glass";
import { type ModuleSource, openInput, openSession, type Session } from "@lcdkit/replay";
import type { CaptureFlags, ChipFlags, FirmwareFlags } from "../options.js";
import { readChip } from "./chips.js";
import { isSketch, sketchFiles, sketchSource } from "./firmware.js";
import { withProgress } from "./progress.js";

const LARGEST_WHOLE_FILE = 64 * 1024 * 1024;

export function sourceAt(path: string): ByteSource {
  return path === "-" ? streamSource(process.stdin, "standard input") : fileSource(path);
}

function inputAt(path: string, flags: FirmwareFlags): ByteSource {
  return isSketch(path) ? sketchSource(path, flags) : sourceAt(path);
}

async function readWhole(source: ByteSource): Promise<Uint8Array> {
  const isTooLarge = (size: number = 0): boolean => size > LARGEST_WHOLE_FILE;
  const bytes = isTooLarge(source.size)
    ? undefined
    : await source.read(0, source.size ?? LARGEST_WHOLE_FILE + 1);
  if (!bytes || isTooLarge(bytes.length))
    throw new InputError("The file is larger than the limit of 64 MiB.", { file: source.name });
  return bytes;
}

/** A file as it is; or for a sketch, the firmware that it builds and then its source files. */
export async function readWholeInput(
  path: string,
  flags: FirmwareFlags,
): Promise<{ name: string; bytes: Uint8Array }[]> {
  const sources = isSketch(path)
    ? [{ ...sketchSource(path, flags), name: `${resolve(path)}.elf` }, ...sketchFiles(path).map(sourceAt)]
    : [sourceAt(path)];
  return Promise.all(
    sources.map(async (source) => ({ name: basename(source.name), bytes: await readWhole(source) })),
  );
}

export async function readPicture(path: string): Promise<Picture> {
  const { decodePng } = await import("@lcdkit/glass/png");
  const source = sourceAt(path);
  return decodePng(await readWhole(source), source.name);
}

/** A display's name that is given as the chip, such as `hx1230`, also chooses its module. */
export function presetNamedBy(chip: string | ChipDefinition | undefined): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]+|^nokia/g, "");
  return typeof chip === "string"
    ? Object.keys(modulePresets).find((name) => plain(name) === plain(chip))
    : undefined;
}

/** Reads `--module`. The result knows the chip that it implies, and gives the module once it is told the chip. */
async function openModule(nameOrPath: string | undefined): Promise<ModuleSource | undefined> {
  if (nameOrPath === undefined) return undefined;
  const name = nameOrPath.toLowerCase();
  const preset = Object.hasOwn(modulePresets, name) ? modulePresets[name] : undefined;
  if (preset) {
    const fit = (spec: ChipSpec): Module => {
      checkModuleFits(preset, spec);
      return preset;
    };
    return Object.assign(fit, { chip: preset.chip });
  }
  if (!existsSync(nameOrPath)) {
    throw new InputError(
      `There is no such module file, and no such preset. The presets are: ${Object.keys(modulePresets).join(", ")}.`,
      { file: nameOrPath },
    );
  }
  const { chipOfModuleFile, parseModule } = await import("@lcdkit/glass/module-file");
  const content = await readWhole(fileSource(nameOrPath));
  const parse = (spec: ChipSpec): Module => parseModule(content, nameOrPath, spec);
  return Object.assign(parse, { chip: chipOfModuleFile(content, nameOrPath), file: nameOrPath });
}

export async function readModule(nameOrPath: string | undefined, spec: ChipSpec): Promise<Module> {
  return ((await openModule(nameOrPath)) ?? defaultModule)(spec);
}

export function openFile(path: string, flags: CaptureFlags, spec?: ChipSpec): Promise<Traffic> {
  return withProgress((onProgress) =>
    openInput(inputAt(path, flags), {
      interface: flags.interface,
      channels: flags.channels,
      spec,
      inflate: nodeInflate,
      firmware: { board: flags.board, seconds: flags.time, onProgress },
    }),
  );
}

export async function openFiles(
  paths: readonly (string | ByteSource)[],
  flags: Omit<ChipFlags, "chip"> & CaptureFlags & { readonly chip?: string | ChipDefinition },
): Promise<Session> {
  if (paths.filter((path) => path === "-").length > 1)
    throw new InputError("Standard input can be read only once.");
  const { chip, temperature, vdd, vlcd, clock, dividerRatio, otp, channels } = flags;
  return withProgress(async (onProgress) =>
    openSession(
      paths.map((path) => (typeof path === "string" ? inputAt(path, flags) : path)),
      {
        chip: typeof chip === "string" ? await readChip(chip) : chip,
        temperature,
        vdd,
        vlcd,
        clock,
        dividerRatio,
        otp,
        channels,
        pins: flags.pin,
        readings: flags.reading,
        interface: flags.interface,
        module: await openModule(flags.module ?? presetNamedBy(chip)),
        inflate: nodeInflate,
        firmware: { board: flags.board, seconds: flags.time, onProgress },
      },
    ),
  );
}
