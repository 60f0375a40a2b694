import { existsSync } from "node:fs";
import { findProgram, sketchbookLibraries } from "./folders.js";

export interface Job {
  /** The main file. */
  readonly sketch: string;
  readonly fqbn: string;
  /** Folders that hold libraries. */
  readonly libraries: readonly string[];
  readonly buildFolder: string;
}

export interface Builder {
  readonly program: string;
  argumentsFor(job: Job): string[];
}

/** Debian's compiler writes STABS by default, which loses the lines of inlined calls. The code stays the same. */
const debugFlags = ["cpp", "c", "c.elf"].map((step) => `compiler.${step}.extra_flags=-gdwarf-2`);

function arduinoCli({ sketch, fqbn, libraries, buildFolder }: Job): string[] {
  return [
    ...["compile", "--fqbn", fqbn, "--build-path", buildFolder],
    ...libraries.flatMap((folder) => ["--libraries", folder]),
    ...debugFlags.flatMap((flag) => ["--build-property", flag]),
    sketch,
  ];
}

const DEBIAN_CORE = "/usr/share/arduino/hardware";

function arduinoBuilder({ sketch, fqbn, libraries, buildFolder }: Job): string[] {
  const [cpp, ...others] = debugFlags;
  return [
    ...["-compile", "-fqbn", fqbn, "-build-path", buildFolder, "-tools", "/usr/bin"],
    ...["-hardware", DEBIAN_CORE, "-hardware", "/usr/share/arduino-builder"],
    // Of two libraries with one name, the later wins.
    ...[...sketchbookLibraries(), ...libraries].flatMap((folder) => ["-libraries", folder]),
    // Debian's Arduino core does not compile without this definition.
    ...[`${cpp} -DDECIMAL_DIG=__DECIMAL_DIG__`, ...others].map((flag) => `-prefs=${flag}`),
    sketch,
  ];
}

/** The tool that is installed, if any is. arduino-cli knows the user's sketchbook by itself. */
export function findBuilder(): Builder | undefined {
  const [cli, builder] = [findProgram("arduino-cli"), findProgram("arduino-builder")];
  if (cli) return { program: cli, argumentsFor: arduinoCli };
  return builder && existsSync(DEBIAN_CORE) ? { program: builder, argumentsFor: arduinoBuilder } : undefined;
}
