import { TraceWriter } from "@lcdkit/capture";
import { countOf } from "@lcdkit/core";
import { foldFindings, type Repair, type Session } from "@lcdkit/replay";
import type { Command } from "commander";
import { openFiles } from "../io/inputs.js";
import { type OutputFiles, withOutputFiles } from "../io/output-files.js";
import { withProgress } from "../io/progress.js";
import { printJson, standardOutput } from "../io/streams.js";
import { withExamples } from "../options.js";
import { describeChoices, formatFinding, formatFolded, paragraph } from "../text/findings.js";
import { style } from "../text/style.js";
import { openPictures, reportExpectation } from "./pictures.js";
import { hasProblems, type ReplayFlags, withReplayOptions } from "./replay.js";
import { openReport } from "./report-file.js";

interface FixFlags extends ReplayFlags {
  readonly out?: string;
}

export function addFix(program: Command): void {
  const command = program
    .command("fix")
    .summary("list the changes that cure the findings")
    .description(
      "Applies cures to the traffic until none is left, and lists the changes to make in the firmware. Each one has been tried on the chip's model.",
    )
    .argument("<files...>", "traces, captures or firmware; - is standard input")
    .option("-o, --out <file>", "write the mended traffic as a trace")
    .action((paths: string[], flags: FixFlags) =>
      withOutputFiles([...paths, flags.expect, flags.module], (files) => run(paths, flags, files)),
    );
  withExamples(withReplayOptions(command), [
    ["lcdkit fix blank.vcd", "what do I have to change?"],
    ["lcdkit fix blank.vcd --out mended.trace --png mended.png", "the traffic and the picture afterwards"],
  ]);
}

async function run(paths: readonly string[], flags: FixFlags, files: OutputFiles): Promise<void> {
  const [writeTrace, takePictures] = [files.open(flags.out), await openPictures(flags, files)];
  const startReport = openReport(flags, files);
  const session = await openFiles(paths, flags);
  const report = await startReport(session);
  await withProgress((onProgress) => session.play({ onEvent: report?.event, onProgress }));
  report?.finish();
  const repair = await session.fix();
  const { changes, remaining, verdict } = repair;
  const chip = session.definition.create(session.chip.options);
  const writer =
    writeTrace && new TraceWriter(writeTrace, { chip: chip.spec.name, pins: session.changedPins });
  const expectation = await takePictures(chip, session.module, (onEvent) =>
    repair.play((event) => {
      chip.send(event);
      writer?.event(event);
      onEvent?.(event);
    }),
  );
  writer?.end();
  if (flags.strict && hasProblems(remaining)) process.exitCode = 1;
  const outputIsTaken = [flags.out, flags.png, flags.gif, flags.diff].includes("-");
  if (flags.json && !outputIsTaken) {
    printJson({
      chip: chip.spec.name,
      inputs: session.inputs,
      changes: changes.map(({ finding: { cure: _, ...finding }, cure }) => ({ finding, cure })),
      display: chip.display(),
      verdict,
      findings: remaining,
    });
  } else if (!outputIsTaken) print(session, repair, flags);
  reportExpectation(expectation, !flags.json && !outputIsTaken);
}

function print(session: Session, { changes, remaining, verdict }: Repair, { all }: FixFlags): void {
  const { bold, dim } = style();
  const left = all
    ? remaining.map(formatFinding)
    : foldFindings(remaining)
        .filter(({ finding }) => finding.severity !== "info")
        .map(formatFolded);
  const heading =
    changes.length > 0
      ? `Make ${countOf(changes.length, "change")}:`
      : hasProblems(remaining)
        ? "No change was found that the model shows to work."
        : "There is nothing to change.";
  const lines = [
    ...describeChoices(session).map((choice) => dim(paragraph(choice))),
    ...(changes.length > 0 ? [paragraph(session.verdict()), ""] : []),
    bold(heading),
    ...changes.flatMap(({ finding, cure }, index) => [
      `\n${paragraph([cure.summary, ...cure.sideEffects].join(" "), `${index + 1}. `)}`,
      dim(paragraph(`This cures ${finding.code}: ${finding.message}`, "   ")),
    ]),
    ...(left.length > 0 ? [`\n${bold("This remains:")}`, ...left.map((text) => `\n${text}`)] : []),
    `\n${paragraph(changes.length > 0 ? `After the ${changes.length > 1 ? "changes" : "change"}: ${verdict}` : verdict)}`,
  ];
  standardOutput.line(lines.join("\n"));
}
