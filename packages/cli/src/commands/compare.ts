import {
  chips,
  commandTable,
  opcodeTable,
  overviewTable,
  Porting,
  splitTable,
  summarise,
  summaryTables,
  type Table,
  tablesToCsv,
  tablesToMarkdown,
} from "@lcdkit/compare";
import { type ChipDefinition, InputError } from "@lcdkit/core";
import { type Command, Option } from "commander";
import { readChip } from "../io/chips.js";
import { openFiles } from "../io/inputs.js";
import { withProgress } from "../io/progress.js";
import { printJson, standardOutput } from "../io/streams.js";
import {
  type CaptureFlags,
  type ChipFlags,
  chipNames,
  jsonOption,
  pinOption,
  withCaptureOptions,
  withExamples,
} from "../options.js";
import { formatTable } from "../text/tables.js";

interface CompareFlags extends CaptureFlags, Pick<ChipFlags, "pin"> {
  readonly commands?: boolean;
  readonly opcodes?: boolean;
  readonly trace?: string;
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly csv?: boolean;
}

interface Result {
  readonly tables: readonly Table[];
  readonly json: object;
}

/** With more, the cells get too narrow in a terminal. */
const CHIPS_ACROSS = 4;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .summary("show chips side by side, or how to port a driver")
    .description("Lists the chips. If you name some, it shows them side by side in detail.")
    .argument("[chips...]", `${chipNames} (default: all)`)
    .option("--commands", "show how each chip does the same thing")
    .option("--opcodes", "show the bytes that mean different things on two chips")
    .addOption(
      new Option("--trace <file>", "port this trace or capture from the first chip to the second").conflicts([
        "commands",
        "opcodes",
      ]),
    )
    .option(...pinOption)
    .addOption(new Option(...jsonOption).conflicts(["markdown", "csv"]))
    .addOption(new Option("--markdown", "print Markdown").conflicts("csv"))
    .option("--csv", "print CSV")
    .action(run);
  withExamples(withCaptureOptions(command), [
    ["lcdkit compare pcd8544 pcf8814", "two chips in detail"],
    ["lcdkit compare --markdown", "every chip in detail"],
    ["lcdkit compare pcf8813 pcf8811 --trace driver.trace", "port a driver"],
  ]);
}

async function run(names: readonly string[], flags: CompareFlags): Promise<void> {
  const definitions = names.length > 0 ? await Promise.all(names.map(readChip)) : chips;
  const isForReading = !flags.json && !flags.csv && !flags.markdown;
  if (isForReading && names.length === 0 && !flags.commands && !flags.opcodes && flags.trace === undefined) {
    const overview = formatTable(overviewTable(await Promise.all(chips.map(summarise))));
    standardOutput.line(
      `${overview}\n\nName some chips to see them in detail, as in: lcdkit compare ssd1306 sh1106`,
    );
    return;
  }
  const { tables, json } =
    flags.trace === undefined
      ? await sideBySide(definitions, flags)
      : await port(definitions, flags.trace, flags);
  if (flags.json) printJson(json);
  else if (flags.csv) standardOutput.write(tablesToCsv(tables));
  else if (flags.markdown) standardOutput.write(tablesToMarkdown(tables));
  else
    standardOutput.line(
      tables
        .flatMap((table) => splitTable(table, CHIPS_ACROSS))
        .map(formatTable)
        .join("\n\n"),
    );
}

async function sideBySide(definitions: readonly ChipDefinition[], flags: CompareFlags): Promise<Result> {
  if (!flags.commands && !flags.opcodes) {
    const summaries = await Promise.all(definitions.map(summarise));
    return { tables: summaryTables(summaries), json: { chips: summaries } };
  }
  if (flags.opcodes && definitions.length < 2) throw new InputError("--opcodes needs two chips or more.");
  const commands = flags.commands ? commandTable(definitions) : undefined;
  const opcodes = flags.opcodes ? opcodeTable(definitions) : undefined;
  const records = (key: string, table: Table | undefined): object[] | undefined =>
    table?.rows.map(([label, ...cells]) => ({
      [key]: label,
      ...Object.fromEntries(
        definitions.map(({ spec }, index) => [
          spec.name,
          cells[index]?.split("\n").filter((line) => line !== "–"),
        ]),
      ),
    }));
  return {
    tables: [commands, opcodes].filter((table) => table !== undefined),
    json: { commands: records("purpose", commands), opcodes: records("bytes", opcodes) },
  };
}

async function port(
  [from, to, ...more]: readonly ChipDefinition[],
  path: string,
  flags: CompareFlags,
): Promise<Result> {
  if (!from || !to || more.length > 0)
    throw new InputError(
      "--trace needs two chips: the one that the traffic is for, then the one to port to.",
    );
  const session = await openFiles([path], { ...flags, chip: from });
  const porting = new Porting(session.chip, to);
  await withProgress((onProgress) => session.play({ onProgress }));
  return {
    tables: [porting.table()],
    json: { from: from.spec.name, to: to.spec.name, commands: porting.commands() },
  };
}
