import { chipNamed } from "@lcdkit/compare";
import { identifyTraffic } from "@lcdkit/replay";
import type { Command } from "commander";
import { readChip } from "../io/chips.js";
import { openFile } from "../io/inputs.js";
import { printJson, standardOutput } from "../io/streams.js";
import {
  type CaptureFlags,
  type ChipFlags,
  jsonOption,
  pinOption,
  withCaptureOptions,
  withExamples,
} from "../options.js";
import { describeWiring, paragraph } from "../text/findings.js";
import { style } from "../text/style.js";

interface IdentifyFlags extends CaptureFlags, Pick<ChipFlags, "chip" | "pin"> {
  readonly all?: boolean;
  readonly json?: boolean;
}

const CHIPS_EXPLAINED = 3;

export function addIdentify(program: Command): void {
  const command = program
    .command("identify")
    .summary("rank the chips by how well the traffic fits")
    .description(
      "Ranks the chips by how well the start of the traffic fits, whatever its chip line says, and knows their look-alikes.",
    )
    .argument("<file>", "a trace or capture; - is standard input")
    .option("--chip <file>", "a .js file with your own chip, to rank with the others")
    .option(...pinOption)
    .option("--all", "give the reasons for every chip")
    .option(...jsonOption)
    .action(run);
  withExamples(withCaptureOptions(command), [["lcdkit identify unlabelled.sr", "an unlabelled module"]]);
}

async function run(path: string, flags: IdentifyFlags): Promise<void> {
  const traffic = await openFile(path, flags);
  const own = flags.chip === undefined ? undefined : await readChip(flags.chip);
  const identification = await identifyTraffic([traffic], flags.pin, own && [own]);
  const titleOf = (name: string): string => (own?.spec.name === name ? own : chipNamed(name)).spec.title;
  const input = { file: path, format: traffic.format, ...traffic.wiring };
  if (flags.json) {
    printJson({ ...identification, inputs: [input] });
    return;
  }
  const { bold, dim, green } = style();
  const { verdict, lookAlike, winner, ranking } = identification;
  const wiring = describeWiring(input);
  const detailed = flags.all
    ? ranking.length
    : Math.max(CHIPS_EXPLAINED, ranking.filter(({ fits }) => fits).length);
  const others = ranking.slice(detailed).map(({ chip }) => titleOf(chip));
  // The verdict comes last, where a terminal still shows it.
  const lines = [
    ...(wiring ? [dim(paragraph(wiring)), ""] : []),
    ...ranking
      .slice(0, detailed)
      .flatMap(({ chip, fits, reasons }, index) => [
        `${index + 1}. ${bold(titleOf(chip))} ${fits ? green("fits") : dim("does not fit")}`,
        ...reasons.map((reason) => paragraph(reason, "   ")),
      ]),
    ...(others.length > 0
      ? [dim(paragraph(`These do not fit either: ${others.join(", ")}. Add --all to see why.`))]
      : []),
    "",
    ...(lookAlike && !winner ? lookAlike.reasons.map((reason) => paragraph(reason, "- ")) : []),
    bold(paragraph(verdict)),
  ];
  standardOutput.line(lines.join("\n"));
}
