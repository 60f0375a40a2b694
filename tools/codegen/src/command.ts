import { existsSync, statSync, watch } from "node:fs";
import { basename, dirname } from "node:path";
import { countOf, InputError } from "@lcdkit/core";
import { Command, CommanderError, Option } from "commander";
import { type GenerateOptions, generate, isSpecFile } from "./generate.js";

/** Editors save in several steps; this lets them finish. */
const SETTLE_MILLISECONDS = 100;

const examples = `
{chip} in a path stands for the chip's name. Exit status: 0 done; 1 --check found a difference; 2 bad input.

Examples:
  lcdkit-codegen my-chip.yaml --typescript src/generated --watch
  lcdkit-codegen specs --header include --reference docs --check`;

export function main(argv: readonly string[]): void {
  const program = new Command("lcdkit-codegen")
    .description("Generates typed encoders and decoders, a C header and a reference page from chip specs.")
    .argument("<specs...>", "spec files, or folders of them")
    .option("--typescript <folder>", "write the TypeScript here (./generated if no output is named)")
    .option("--header <folder>", "write <chip>.h here")
    .option("--reference <folder>", "write <chip>.md here")
    .option("--schema <file>", "write the JSON Schema that gives editors completion")
    .option("--check", "write nothing; fail if an output is not current")
    .addOption(new Option("--watch", "generate again whenever a spec changes").conflicts("check"))
    .addHelpText("after", examples)
    .exitOverride();
  try {
    program.parse(argv);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const given = program.opts<GenerateOptions & { watch?: boolean }>();
  const named = given.typescript || given.header || given.reference || given.schema;
  const options = named ? given : { ...given, typescript: "generated" };
  if (given.watch) watchSpecs(program.args, () => runOnce(program.args, options));
  process.exitCode = runOnce(program.args, options);
}

function runOnce(inputs: readonly string[], options: GenerateOptions): number {
  try {
    const changed = generate(inputs, options);
    for (const path of changed) console.log(`${options.check ? "not current" : "updated"}: ${path}`);
    console.log(
      changed.length > 0
        ? `${countOf(changed.length, "file")} ${options.check ? "to generate" : "updated"}.`
        : "Everything is current.",
    );
    return options.check && changed.length > 0 ? 1 : 0;
  } catch (error) {
    if (!(error instanceof InputError || (error instanceof Error && "syscall" in error))) throw error;
    console.error(error.message);
    return 2;
  }
}

/** Watches folders, not files, because many editors save by replacing the file. */
function watchSpecs(inputs: readonly string[], run: () => void): void {
  let timer: NodeJS.Timeout | undefined;
  for (const input of inputs.filter((path) => existsSync(path))) {
    const isFolder = statSync(input).isDirectory();
    watch(isFolder ? input : dirname(input), (_, name) => {
      if (name && !(isFolder ? isSpecFile(name) : name === basename(input))) return;
      clearTimeout(timer);
      timer = setTimeout(run, SETTLE_MILLISECONDS);
    });
  }
}
