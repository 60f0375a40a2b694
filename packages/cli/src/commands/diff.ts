import { createPicture, hexBytes, InputError, type Picture } from "@lcdkit/core";
import { drawInTerminal, type Look, render } from "@lcdkit/glass";
import {
  type CommandDifference,
  type Difference,
  describeEntry,
  diffSessions,
  type ListingEntry,
  type Session,
} from "@lcdkit/replay";
import type { Command } from "commander";
import { oneOf } from "../arguments.js";
import { openFiles } from "../io/inputs.js";
import { type OutputFiles, withOutputFiles } from "../io/output-files.js";
import { withProgress } from "../io/progress.js";
import { printJson, standardOutput } from "../io/streams.js";
import {
  type CaptureFlags,
  type ChipFlags,
  jsonOption,
  withCaptureOptions,
  withChipOptions,
  withExamples,
} from "../options.js";
import { describeChoices, paragraph } from "../text/findings.js";
import { printable } from "../text/printable.js";
import { colourDepth, columns, style } from "../text/style.js";
import { formatTable } from "../text/tables.js";

interface DiffFlags extends ChipFlags, CaptureFlags {
  readonly look: Look;
  readonly png?: string;
  readonly picture: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
}

const PIPE_COLUMNS = 100;
const MOST_ROWS = 20;
const BYTES_SHOWN = 5;
/** Pixels between the two pictures. */
const GAP = 6;

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .summary("compare a run that works with one that does not")
    .description(
      "Shows what differs between two runs of one chip: commands, final registers, bus and picture. It tries each difference on the model, and says which ones matter.",
    )
    .argument("<good>", "a trace, capture or firmware that works")
    .argument("<bad>", "one that does not")
    .option(
      "--look <glass|pixels|raw|ram>",
      "how to draw the pictures",
      oneOf(["glass", "pixels", "raw", "ram"]),
      "glass",
    )
    .option("--png <file>", "write both pictures side by side, the good one on the left")
    .option("--no-picture", "do not print the pictures")
    .option("--all", "list every command, also those that are the same")
    .option(...jsonOption)
    .action((good: string, bad: string, flags: DiffFlags) =>
      withOutputFiles([good, bad, flags.module], (files) => run(good, bad, flags, files)),
    );
  withExamples(withCaptureOptions(withChipOptions(command)), [
    ["lcdkit diff library.ino mine.ino", "why does the library's example work, and my code not?"],
  ]);
}

async function run(goodPath: string, badPath: string, flags: DiffFlags, files: OutputFiles): Promise<void> {
  if (goodPath === "-" && badPath === "-") throw new InputError("Standard input can be read only once.");
  const writePng = files.open(flags.png, "png");
  const good = await openFiles([goodPath], flags);
  await withProgress((onProgress) => good.play({ onProgress }));
  // Broken traffic often does not tell its chip, so it goes to the display that the good traffic is for.
  const pin = { ...good.identification?.ranking[0]?.pins, ...flags.pin };
  const bad = await openFiles([badPath], { ...flags, chip: good.definition, pin });
  await withProgress((onProgress) => bad.play({ onProgress }));
  const difference = await diffSessions(good, bad);
  const both = sideBySide(good, bad, flags.look);
  if (writePng) writePng((await import("@lcdkit/glass/png")).encodePng(both));
  if (flags.png === "-") return;
  if (flags.json) {
    printJson({ ...difference, good: reportOf(good), bad: reportOf(bad) });
    return;
  }
  const { dim } = style();
  const picture = drawInTerminal(both, {
    colour: colourDepth(),
    columns: columns() ?? PIPE_COLUMNS,
  }).trimEnd();
  const heading = `${good.chip.spec.title}: ${goodPath} (good, left) and ${badPath} (bad, right)`;
  const parts = [
    [
      ...(flags.picture && picture ? [picture] : []),
      paragraph(heading),
      ...[good, bad].flatMap(describeChoices).map((line) => dim(paragraph(line))),
    ].join("\n"),
    ...describe(difference, flags.all ?? false),
  ];
  standardOutput.line(parts.join("\n\n"));
}

function reportOf(session: Session): object {
  const { inputs, chip } = session;
  return { inputs, display: chip.display(), verdict: session.verdict(), findings: session.findings() };
}

function sideBySide(good: Session, bad: Session, look: Look): Picture {
  const [left, right] = [good, bad].map(({ chip, module }) => render(chip, { look, module })) as [
    Picture,
    Picture,
  ];
  const both = createPicture(left.width + GAP + right.width, Math.max(left.height, right.height));
  for (const [{ data, width, height }, x] of [
    [left, 0],
    [right, left.width + GAP],
  ] as const) {
    for (let y = 0; y < height; y++)
      both.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), (y * both.width + x) * 4);
  }
  return both;
}

function cellOf(entry: ListingEntry | undefined): string {
  if (!entry) return "-";
  const { name, mnemonic, bytes } = entry;
  const shown = hexBytes(bytes.slice(0, BYTES_SHOWN)) + (bytes.length > BYTES_SHOWN ? " .." : "");
  return [shown, mnemonic ?? name, describeEntry(entry)].filter(Boolean).join(" ");
}

function describe(
  { commands, registers, bus, causes, verdict, truncated }: Difference,
  all: boolean,
): string[] {
  const { bold, dim } = style();
  const differing = all ? commands : commands.filter(({ change }) => change !== "same");
  const shown = differing.filter(({ matters }, index) => all || matters || index < MOST_ROWS);
  const rowOf = ({ change, good, bad, matters }: CommandDifference): string[] => [
    change + (matters ? ", matters" : ""),
    cellOf(good),
    cellOf(bad),
  ];
  const table = (title: string, rows: readonly string[][]): string[] =>
    rows.length > 0 ? [formatTable({ title, heads: ["", "good", "bad"], rows })] : [];
  const pairs = (rows: Difference["registers"]): string[][] =>
    rows.map(({ name, good, bad }) => [name, String(good ?? "not set"), String(bad ?? "not set")]);
  const hidden = differing.length - shown.length;
  return [
    ...table(all ? "Commands" : "Commands that differ", shown.map(rowOf)),
    ...(hidden > 0 ? [dim(`${hidden} more differ. --all lists them.`)] : []),
    ...(truncated ? [dim("The runs are long, so only their opening was lined up and tried.")] : []),
    ...table("Registers that differ at the end", pairs(registers)),
    ...table("Bus", pairs(bus)),
    [bold(paragraph(verdict)), ...causes.map(({ summary }) => paragraph(printable(summary)))].join("\n"),
  ];
}
