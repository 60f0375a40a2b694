import { formatSeconds, formatVolts, levelRms, waveformOf } from "@lcdkit/core";
import type { Command } from "commander";
import { span, wholeNumber } from "../arguments.js";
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
import { describeChoices, formatFinding } from "../text/findings.js";
import { style } from "../text/style.js";

interface WaveformFlags extends ChipFlags, CaptureFlags {
  readonly row: number;
  readonly column: number;
  readonly svg?: string;
  readonly csv?: string;
  readonly vcd?: string;
  readonly frames?: [number, number];
  readonly slots?: [number, number];
  readonly json?: boolean;
}

export function addWaveform(program: Command): void {
  const command = program
    .command("waveform")
    .summary("the voltages on a row and a column output")
    .description(
      "The voltages on one row output and one column output, over a whole period, once the traffic has been played.",
    )
    .argument("<files...>", "traces or captures; - is standard input")
    .requiredOption("--row <number>", "the row or backplane output", wholeNumber(0))
    .requiredOption(
      "--column <number>",
      "the column or segment output; on a colour chip, 3x + channel",
      wholeNumber(0),
    )
    .option("--svg <file>", "draw the row, column and pixel voltage")
    .option("--frames <first-last>", "zoom the SVG to these frames, counted from 0", span)
    .option("--slots <first-last>", "zoom it further, to these slots of those frames", span)
    .option("--csv <file>", "write the slots as a table")
    .option("--vcd <file>", "write the slots for a waveform viewer")
    .option(...jsonOption)
    .action((paths: string[], flags: WaveformFlags) =>
      withOutputFiles([...paths, flags.module], (files) => run(paths, flags, files)),
    );
  withExamples(withCaptureOptions(withChipOptions(command)), [
    ["lcdkit waveform boot.trace --row 0 --column 5 --svg pixel.svg --frames 0-1", "draw two frames"],
  ]);
}

async function run(paths: readonly string[], flags: WaveformFlags, files: OutputFiles): Promise<void> {
  const { row, column, frames, slots } = flags;
  const [writeSvg, writeCsv, writeVcd] = [flags.svg, flags.csv, flags.vcd].map((path) => files.open(path));
  const session = await openFiles(paths, flags);
  await withProgress((onProgress) => session.play({ onProgress }));
  const { chip } = session;
  const drive = chip.drive();
  const waveform = waveformOf(drive, row, column);
  const title = `${chip.spec.title}, row ${row} and column ${column}`;
  const { waveformCsv, waveformSvg, waveformVcd } = await import("@lcdkit/glass/plot");
  writeSvg?.(waveformSvg(drive, { row, column, frames, slots, title }));
  writeCsv?.(waveformCsv(waveform));
  writeVcd?.(waveformVcd(waveform));
  if ([flags.svg, flags.csv, flags.vcd].includes("-")) return;

  const [offRms, onRms] = [levelRms(drive, 0), levelRms(drive, drive.greyLevels - 1)];
  const ratio = offRms > 0 ? onRms / offRms : null;
  const findings = session
    .findings()
    .filter(
      ({ code, severity }) => severity === "error" || code === "poor-contrast" || code === "pump-too-weak",
    );
  if (flags.json) {
    const { slots: allSlots, ...figures } = waveform;
    printJson({
      chip: chip.spec.name,
      ...figures,
      onRms,
      offRms,
      ratio,
      frames: drive.frames,
      levels: drive.levels,
      findings,
      slots: allSlots,
    });
    return;
  }
  const volts = (value: number): string => `${value.toFixed(3)} V`;
  const period = formatSeconds(Number((drive.frames / drive.frameRate).toPrecision(4)));
  const lines = [
    style().bold(title),
    ...describeChoices(session),
    `VLCD        ${formatVolts(drive.vlcd)}`,
    `levels      ${drive.levels.map((level) => `${level.name} ${level.volts.toFixed(2)}`).join(", ")}`,
    `period      ${period}: ${drive.frames} x ${drive.slotsPerFrame} slots, at ${Number(drive.frameRate.toFixed(1))} frames a second`,
    `this pixel  ${volts(waveform.rms)} RMS, ${volts(waveform.dc)} DC`,
    `on          ${volts(onRms)} RMS`,
    `off         ${volts(offRms)} RMS`,
    `on / off    ${ratio?.toFixed(3) ?? (onRms > 0 ? "infinite" : "none")}`,
    ...findings.map((finding) => `\n${formatFinding(finding)}`),
  ];
  standardOutput.line(lines.join("\n"));
}
