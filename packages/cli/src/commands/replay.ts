import { type Finding, formatVolts, hexBytes } from "@lcdkit/core";
import { drawInTerminal, type Look, readSegments, render } from "@lcdkit/glass";
import { foldFindings, type Session } from "@lcdkit/replay";
import type { Command } from "commander";
import { oneOf, wholeNumber } from "../arguments.js";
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
import { describeChoices, formatFolded, paragraph } from "../text/findings.js";
import { printable } from "../text/printable.js";
import { formatSerialOutput } from "../text/serial-output.js";
import { colourDepth, columns, style } from "../text/style.js";
import { openPictures, type PictureFlags, reportExpectation } from "./pictures.js";

export interface ReplayFlags extends ChipFlags, CaptureFlags, PictureFlags {
  readonly strict?: boolean;
  readonly json?: boolean;
}

const PIPE_COLUMNS = 100;
const READS_SHOWN = 32;

/** The options that `run` has too. */
export function withReplayOptions(command: Command): Command {
  command
    .option(
      "--look <glass|pixels|raw|ram>",
      "as a person sees it; the same pixels at full strength; the drive levels; or the RAM, whatever the display's state",
      oneOf(["glass", "pixels", "raw", "ram"]),
      "glass",
    )
    .option("--png <file>", "write the picture")
    .option("--gif <file>", "record how the picture changed")
    .option("--scale <factor>", "enlarge the PNG and the GIF", wholeNumber(1, 32))
    .option("--expect <file>", "compare with a PNG; exit with 1 if they differ")
    .option("--diff <file>", "with --expect, write a picture of any differences")
    .option("--strict", "exit with 1 on any warning or error")
    .option(...jsonOption);
  return withCaptureOptions(withChipOptions(command));
}

export function addReplay(program: Command): void {
  const command = program
    .command("replay")
    .summary("show what the glass shows, and why")
    .description(
      "Plays traces or captures, in order, into one chip. Prints the picture, the state of the display and the findings.",
    )
    .argument("<files...>", "traces, captures or firmware; - is standard input")
    .action((paths: string[], flags: ReplayFlags) =>
      withOutputFiles([...paths, flags.expect, flags.module], (files) => replayFiles(paths, flags, files)),
    );
  withExamples(withReplayOptions(command), [
    ["lcdkit replay boot.sr --chip pcf8833 --module nokia-6100", "a logic-analyser file"],
    [
      "lcdkit replay start-up.trace late.vcd --png glass.png --scale 4",
      "a capture that began after start-up",
    ],
    ["lcdkit replay driver.trace --look raw --expect good.png --strict", "a picture test"],
  ]);
}

export async function replayFiles(
  paths: readonly string[],
  flags: ReplayFlags,
  files: OutputFiles,
): Promise<Session> {
  const takePictures = await openPictures(flags, files);
  const session = await openFiles(paths, flags);
  const expectation = await takePictures(session.chip, session.module, (onEvent) =>
    withProgress((onProgress) => session.play({ onEvent, onProgress })),
  );
  const findings = session.findings();
  const failsStrict = flags.strict && findings.some(({ severity }) => severity !== "info");
  if (failsStrict) process.exitCode = 1;
  const outputIsTaken = [flags.png, flags.gif, flags.diff].includes("-");
  if (flags.json && !outputIsTaken)
    printJson({
      ...reportOf(session, findings),
      expect: expectation && { ...expectation.comparison, picture: undefined },
    });
  else if (!outputIsTaken) print(session, findings, flags.look);
  reportExpectation(expectation, !flags.json && !outputIsTaken);
  return session;
}

function reportOf(session: Session, findings: readonly Finding[]): object {
  const { chip, module, reads, inputs, identification } = session;
  return {
    chip: chip.spec.name,
    identified: identification?.verdict,
    inputs,
    display: chip.display(),
    verdict: session.verdict(),
    text: readSegments(chip, module),
    reads: Array.from(reads),
    readsFrom: session.readsFrom,
    state: chip.state(),
    otp: chip.otpContents?.(),
    findings,
  };
}

function print(session: Session, findings: readonly Finding[], look: Look): void {
  const { chip, module, reads } = session;
  const { bold, dim, green, red } = style();
  const { on, vlcd, frameRate } = chip.display();
  const text = readSegments(chip, module);
  const state = [
    on ? green("display on") : red("display not on"),
    `VLCD ${formatVolts(vlcd)}`,
    `${Number(frameRate.toFixed(1))} frames a second`,
    ...(text === undefined ? [] : [`reads "${printable(text)}"`]),
  ];
  const lines = [
    drawInTerminal(render(chip, { look, module }), {
      colour: colourDepth(),
      columns: columns() ?? PIPE_COLUMNS,
    }).replace(/\n$/, ""),
    `${bold(chip.spec.title)}: ${state.join(", ")}`,
    ...describeChoices(session).map(dim),
    ...(reads.length > 0
      ? [
          `It answered ${hexBytes(reads.subarray(0, READS_SHOWN))}${reads.length > READS_SHOWN ? ` ... (${reads.length} bytes)` : ""}`,
        ]
      : []),
    ...formatSerialOutput(session.inputs),
    ...(findings.length > 0
      ? foldFindings(findings).map((group) => `\n${formatFolded(group)}`)
      : ["No findings."]),
    `\n${bold(paragraph(session.verdict()))}`,
  ];
  standardOutput.line(lines.join("\n"));
}
