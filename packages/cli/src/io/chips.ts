import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type ChipChoice, chipNamed, definitionOf, findChip } from "@lcdkit/chips";
import { type ChipDefinition, InputError } from "@lcdkit/core";
import { printable } from "../text/printable.js";
import { note } from "./streams.js";

/** The launcher passes this in, because a script that runs from the code cache has no `import()` of its own. */
declare function importModule(url: string): Promise<ChipChoice>;

/** The chip for a name, or from a user's JavaScript module. It says which model a looser name led to. */
export async function readChip(nameOrPath: string): Promise<ChipDefinition> {
  const match = findChip(nameOrPath);
  if (match?.note) note(printable(match.note));
  if (match || !/\.[cm]?[jt]s$|[/\\]/i.test(nameOrPath)) return chipNamed(nameOrPath);
  const at = { file: nameOrPath };
  if (!existsSync(nameOrPath)) throw new InputError("There is no such file.", at);
  const module = await importModule(pathToFileURL(resolve(nameOrPath)).href).catch((error: unknown) => {
    const advice = /ts$/i.test(nameOrPath) ? " Compile it with tsc, and give the .js file." : "";
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`The chip's module could not be loaded: ${cause}${advice}`, at);
  });
  return definitionOf(module, at);
}
