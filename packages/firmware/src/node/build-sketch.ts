import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@lcdkit/core";
import { boardNamed } from "../board/boards.js";
import { type Builder, findBuilder, type Job } from "./builders.js";
import { cacheFolder } from "./folders.js";

export interface BuildOptions {
  /** The Uno by default. */
  readonly board?: string;
  /** Folders that hold libraries, besides the sketchbook's. */
  readonly libraries?: readonly string[];
}

const LONGEST_BUILD_MINUTES = 10;

const NO_BUILDER =
  "To build a sketch, lcdkit needs arduino-cli (then run: arduino-cli core install arduino:avr) " +
  "or, on Debian and Ubuntu, the packages arduino-builder and arduino-core-avr. Neither was found. " +
  'You can also choose "Sketch > Export Compiled Binary" in the Arduino IDE, and give lcdkit the .elf or .hex file.';

/** Builds a `.ino` file or its folder in a cache folder, and gives the ELF file. Throws an `InputError` if that fails. */
export async function buildSketch(path: string, options: BuildOptions = {}): Promise<Uint8Array> {
  const sketch = mainFileOf(path);
  const { fqbn } = boardNamed(options.board);
  const libraries = (options.libraries ?? []).map(libraryFolder);
  const builder = findBuilder();
  if (!builder) throw new InputError(NO_BUILDER, { file: path });

  const key = createHash("sha256").update(JSON.stringify([builder.program, sketch, fqbn, libraries]));
  const buildFolder = resolve(cacheFolder(), "sketches", key.digest("hex").slice(0, 16));
  const elf = join(buildFolder, `${basename(sketch)}.elf`);
  mkdirSync(buildFolder, { recursive: true });
  rmSync(elf, { force: true });
  const failure = await compile(builder, { sketch, fqbn, libraries, buildFolder });
  if (failure === undefined && existsSync(elf)) return readFileSync(elf);
  throw new InputError(`The sketch could not be built.\n${failure ?? ""}${adviceFor(failure ?? "")}`, {
    file: path,
  });
}

function mainFileOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError("There is no such file.", { file: path });
  const folder = resolve(stats.isDirectory() ? path : dirname(path));
  const sketches = readdirSync(folder).filter((name) => /\.(ino|pde)$/i.test(name));
  // All of a folder's .ino files are tabs of one sketch, which is named after the folder.
  const named = sketches.find((name) => name.replace(/\.\w+$/, "") === basename(folder));
  const main = named ?? (sketches.length === 1 ? sketches[0] : undefined);
  if (main) return join(folder, main);
  throw new InputError(
    sketches.length === 0
      ? "This folder holds no sketch."
      : "Arduino builds all the .ino files of a folder as one sketch. Move this sketch into a folder of its own name.",
    { file: path },
  );
}

/** The tools want the folder that holds libraries; people also give a library itself. */
function libraryFolder(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError("There is no such folder of libraries.", { file: path });
  const isLibrary = readdirSync(path).some((name) => name === "library.properties" || name.endsWith(".h"));
  return isLibrary ? dirname(resolve(path)) : resolve(path);
}

/** Gives the tool's own words if it fails. No shell is involved. */
function compile(builder: Builder, job: Job): Promise<string | undefined> {
  const options = { cwd: job.buildFolder, timeout: LONGEST_BUILD_MINUTES * 60_000, maxBuffer: 2 ** 26 };
  return new Promise((settle) => {
    execFile(builder.program, builder.argumentsFor(job), options, (error, output, errors) => {
      if (error?.killed) settle(`The build was stopped after ${LONGEST_BUILD_MINUTES} minutes.`);
      else settle(error ? `${output}${errors}`.trim() || error.message : undefined);
    });
  });
}

function adviceFor(failure: string): string {
  if (/fatal error: \S+: No such file/.test(failure))
    return "\nIf that file is part of a library, install the library, or name the folder that holds it with --libraries.";
  if (/too big|not enough memory|region .* overflowed|not within region/i.test(failure))
    return "\nIf your board is a Mega, add --board mega.";
  return "";
}
