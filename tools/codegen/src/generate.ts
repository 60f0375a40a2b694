import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@lcdkit/core";
import { type Problem, ProblemsError } from "@lcdkit/yaml";
import { emitHeader } from "./emit-header.js";
import { emitPage } from "./emit-page.js";
import { loadSpec } from "./load.js";
import { BANNER_START } from "./names.js";
import { type Spec, specJsonSchema } from "./schema.js";
import { emitTypeScript } from "./typescript/emit.js";

/** Where each kind of output goes; one that is left out is not made. `{chip}` stands for the chip's name. */
export interface GenerateOptions {
  /** A folder for the TypeScript. */
  readonly typescript?: string;
  /** A folder for `<chip>.h`. */
  readonly header?: string;
  /** A folder for `<chip>.md`. */
  readonly reference?: string;
  /** A file for the JSON Schema of specs. */
  readonly schema?: string;
  /** Only tells what would change. */
  readonly check?: boolean;
}

/**
 * Generates from spec files, or folders of them, and gives the paths that changed.
 * If any spec is bad it throws with the faults of all, and writes nothing.
 */
export function generate(inputs: readonly string[], options: GenerateOptions): string[] {
  const specs = loadAll(inputs.flatMap(specFilesIn));
  const outputs = new Map<string, string | undefined>();
  const add = (path: string, text: string): void => {
    if (outputs.get(path))
      throw new InputError(
        `Two specs would write ${path}. Give each its own chip name, and put {chip} in the path.`,
      );
    outputs.set(path, text);
  };
  for (const spec of specs) {
    const [typescript, header, reference] = [options.typescript, options.header, options.reference].map(
      (folder) => folder?.replaceAll("{chip}", spec.chip),
    );
    if (typescript) {
      for (const [name, text] of emitTypeScript(spec)) add(join(typescript, name), text);
      for (const path of generatedFilesIn(typescript)) if (!outputs.has(path)) outputs.set(path, undefined);
    }
    if (header) add(join(header, `${spec.chip}.h`), emitHeader(spec));
    if (reference) add(join(reference, `${spec.chip}.md`), emitPage(spec));
  }
  for (const path of outputs.keys()) {
    if (existsSync(path) && !isGenerated(path))
      throw new InputError("This file was not generated, so it is not overwritten.", { file: path });
  }
  if (options.schema) add(options.schema, `${JSON.stringify(specJsonSchema(), null, 2)}\n`);

  const changes = [...outputs].filter(
    ([path, text]) =>
      text !== (existsSync(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : undefined),
  );
  for (const [path, text] of options.check ? [] : changes) {
    mkdirSync(dirname(path), { recursive: true });
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  return changes.map(([path]) => path);
}

export function isSpecFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}

function specFilesIn(input: string): string[] {
  if (!existsSync(input)) throw new InputError("There is no such file or folder.", { file: input });
  if (!statSync(input).isDirectory()) return [input];
  const files = readdirSync(input).filter(isSpecFile).sort();
  if (files.length === 0) throw new InputError("This folder holds no .yaml file.", { file: input });
  return files.map((file) => join(input, file));
}

function loadAll(files: readonly string[]): Spec[] {
  const problems: Problem[] = [];
  const specs = files.flatMap((file) => {
    try {
      return [loadSpec(readFileSync(file), file)];
    } catch (error) {
      if (!(error instanceof ProblemsError)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw new ProblemsError(problems);
  return specs;
}

function isGenerated(path: string): boolean {
  return readFileSync(path, "utf8").slice(0, 80).includes(BANNER_START);
}

function generatedFilesIn(folder: string): string[] {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".ts")) : [];
  return files.map((file) => join(folder, file)).filter(isGenerated);
}
