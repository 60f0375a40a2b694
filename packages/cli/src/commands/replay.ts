import type { BusEvent, Finding } from "@lcdkit/core";
import { readSegments } from "@lcdkit/glass";
import type { Session } from "@lcdkit/replay";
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
import { formatReplay, type TextFlags } from "../text/replay-text.js";
import { openPictures, type PictureFlags, reportExpectation } from "./pictures.js";
import { openReport, type ReportFlags } from "./report-file.js";

export interface ReplayFlags extends ChipFlags, CaptureFlags, PictureFlags, TextFlags, ReportFlags {
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** The options that `run` and `fix` have too. */
export function withReplayOptions(command: Command): Command {
  command
    .option("--all", "print every finding and the whole picture, even if they do not fit on the screen")
    .option("--no-picture", "print no picture")
    .option(
      "--report <file>",
      "write one .html or .md file to share, with the picture, findings and commands",
    )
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
    .summary("show what the display shows, why, and what cures it")
    .description(
      "Plays traces or captures, in order, into one chip. Prints the picture, the findings and the verdict.",
    )
    .argument("<files...>", "traces, captures or firmware; - is standard input")
    .action((paths: string[], flags: ReplayFlags) =>
      withOutputFiles([...paths, flags.expect, flags.module], (files) => replayFiles(paths, flags, files)),
    );
  withExamples(withReplayOptions(command), [
    ["lcdkit replay my_capture.sr --chip pcf8833 --module nokia-6100", "a logic-analyser file"],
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
  const startReport = openReport(flags, files);
  const session = await openFiles(paths, flags);
  const report = await startReport(session);
  const expectation = await takePictures(session.chip, session.module, (onFrame) => {
    const onEvent = (event: BusEvent, answer: Uint8Array): void => {
      onFrame?.(event);
      report?.event(event, answer);
    };
    return withProgress((onProgress) => session.play({ onEvent, onProgress }));
  });
  report?.finish();
  const findings = session.findings();
  if (flags.strict && hasProblems(findings)) process.exitCode = 1;
  const outputIsTaken = [flags.png, flags.gif, flags.diff].includes("-");
  if (flags.json && !outputIsTaken)
    printJson({
      ...jsonOf(session, findings),
      expect: expectation && { ...expectation.comparison, picture: undefined },
    });
  else if (!outputIsTaken) standardOutput.line(formatReplay(session, flags));
  reportExpectation(expectation, !flags.json && !outputIsTaken);
  return session;
}

/** Whether there is a warning or an error, which `--strict` does not allow. */
export function hasProblems(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity !== "info");
}

function jsonOf(session: Session, findings: readonly Finding[]): object {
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
