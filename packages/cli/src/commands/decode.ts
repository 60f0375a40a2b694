import { type Finding, formatSeconds, hexBytes, InputError } from "@lcdkit/core";
import { describeEntry, Listing, type ListingEntry, MarkedListing, type Session } from "@lcdkit/replay";
import type { Command } from "commander";
import { readChip } from "../io/chips.js";
import { openFiles } from "../io/inputs.js";
import { withProgress } from "../io/progress.js";
import { note, standardOutput } from "../io/streams.js";
import {
  type CaptureFlags,
  type ChipFlags,
  jsonOption,
  withCaptureOptions,
  withChipOptions,
  withExamples,
} from "../options.js";
import { describeChoices, formatFinding, paragraph } from "../text/findings.js";
import { printable } from "../text/printable.js";
import { formatCallChain } from "../text/source.js";
import { style } from "../text/style.js";
import { typedSource } from "./typed-bytes.js";

interface DecodeFlags extends ChipFlags, CaptureFlags {
  readonly bytes?: string;
  readonly json?: boolean;
}

const BYTES_SHOWN = 4;

export function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .summary("list the traffic as named commands")
    .description(
      "Lists the traffic as named commands with their fields, a line each, with pixel data summed up.",
    )
    .argument("[files...]", "traces, logs, captures or firmware; - is standard input")
    .option("--bytes <hex>", 'decode these bytes instead of a file: "21 C5", or "cmd 40 / data 7F"')
    .option(...jsonOption)
    .action(run);
  withExamples(withCaptureOptions(withChipOptions(command)), [
    ["lcdkit decode my_capture.sr --chip pcf8813 | less", "read a start-up sequence"],
    ['lcdkit decode --bytes "21 C5" --chip pcf8813', "look up a few commands"],
  ]);
}

async function open(paths: readonly string[], flags: DecodeFlags): Promise<Session> {
  const { bytes } = flags;
  if ((bytes === undefined) === (paths.length === 0))
    throw new InputError('Give decode either a file or bytes, as in: --bytes "21 C5".');
  if (bytes === undefined) return openFiles(paths, flags);
  const chip = flags.chip === undefined ? undefined : await readChip(flags.chip);
  const source = typedSource(bytes, chip?.spec, { interface: flags.interface, pins: flags.pin });
  return openFiles([source], { ...flags, chip });
}

async function run(paths: readonly string[], flags: DecodeFlags): Promise<void> {
  const session = await open(paths, flags);
  const { chip, inputs } = session;
  const format = flags.json ? jsonFormat() : textFormat();
  // The JSON is written as it comes, because a long capture's commands would not fit in memory.
  const head = flags.json
    ? `${JSON.stringify({ chip: chip.spec.name, inputs }).slice(0, -1)},"commands":[`
    : "";
  if (!flags.json) for (const choice of describeChoices(session)) note(choice);
  let isFirst = true;
  const marked = new MarkedListing(session, (entry, findings) => {
    standardOutput.write((isFirst ? head : "") + format(entry, findings));
    isFirst = false;
  });
  const listing = new Listing(chip, (entry) => marked.add(entry));
  await withProgress((onProgress) =>
    session.play({
      onEvent: (event, answer) => listing.event(event, answer),
      onProgress: standardOutput.terminal ? undefined : onProgress,
      stopped: () => standardOutput.closed,
    }),
  );
  listing.end();
  const unmarked = marked.end();
  if (flags.json)
    standardOutput.line(`${isFirst ? head : ""}\n],"findings":${JSON.stringify(session.findings())}}`);
  else {
    standardOutput.flush();
    for (const finding of unmarked) if (!finding.because) note(formatFinding(finding));
  }
}

type Format = (entry: ListingEntry, findings: readonly Finding[]) => string;

function jsonFormat(): Format {
  let count = 0;
  return (entry, findings) => {
    const codes = findings.length > 0 && { findings: findings.map(({ code }) => code) };
    return `${count++ > 0 ? "," : ""}\n${JSON.stringify({ ...entry, ...codes })}`;
  };
}

function textFormat(): Format {
  const { bold, dim, yellow, red, cyan } = style();
  const severityPaints = { error: red, warning: yellow, info: cyan };
  const paints = { command: bold, fault: yellow, event: dim };
  return (entry, findings) => {
    const { kind, name, mnemonic, bytes, line, time, source } = entry;
    const place = line === undefined ? formatSeconds(time ?? 0).padStart(12) : String(line).padStart(6);
    const shown =
      bytes.length > BYTES_SHOWN ? `${hexBytes(bytes.slice(0, BYTES_SHOWN - 1))} ..` : hexBytes(bytes);
    const title = mnemonic ? `${name} (${mnemonic})` : name;
    const detail = printable(describeEntry(entry));
    const marks = findings.map(({ severity, code, message, because }) => {
      const lead = " ".repeat(place.length + 2);
      return because
        ? `${dim(`${lead}^ ${code}, which follows from ${because}`)}\n`
        : `${severityPaints[severity](paragraph(`${severity} ${code}: ${message}`, `${lead}^ `))}\n`;
    });
    return `${dim(place)}  ${shown.padEnd(BYTES_SHOWN * 3)} ${paints[kind](title)}${detail ? `  ${detail}` : ""}${source ? dim(`  ${formatCallChain(source)}`) : ""}\n${marks.join("")}`;
  };
}
