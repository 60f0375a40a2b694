import { hexBytes } from "@lcdkit/core";
import { describeEntry, Listing, type ListingEntry } from "@lcdkit/replay";
import type { Command } from "commander";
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
import { describeChoices } from "../text/findings.js";
import { printable } from "../text/printable.js";
import { formatCallChain } from "../text/source.js";
import { style } from "../text/style.js";

interface DecodeFlags extends ChipFlags, CaptureFlags {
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
    .argument("<files...>", "traces, captures or firmware; - is standard input")
    .option(...jsonOption)
    .action(run);
  withExamples(withCaptureOptions(withChipOptions(command)), [
    ["lcdkit decode boot.sr --chip pcf8813 | less", "read a start-up sequence"],
  ]);
}

async function run(paths: readonly string[], flags: DecodeFlags): Promise<void> {
  const session = await openFiles(paths, flags);
  const { chip, inputs } = session;
  const format = flags.json ? jsonFormat() : textFormat();
  // The JSON is written as it comes, because a long capture's commands would not fit in memory.
  const head = flags.json
    ? `${JSON.stringify({ chip: chip.spec.name, inputs }).slice(0, -1)},"commands":[`
    : "";
  if (!flags.json) for (const choice of describeChoices(session)) note(choice);
  let isFirst = true;
  const listing = new Listing(chip, (entry) => {
    standardOutput.write((isFirst ? head : "") + format(entry));
    isFirst = false;
  });
  await withProgress((onProgress) =>
    session.play({
      onEvent: (event, answer) => listing.event(event, answer),
      onProgress: standardOutput.terminal ? undefined : onProgress,
      stopped: () => standardOutput.closed,
    }),
  );
  listing.end();
  if (flags.json)
    standardOutput.line(`${isFirst ? head : ""}\n],"findings":${JSON.stringify(session.findings())}}`);
}

function jsonFormat(): (entry: ListingEntry) => string {
  let count = 0;
  return (entry) => `${count++ > 0 ? "," : ""}\n${JSON.stringify(entry)}`;
}

function textFormat(): (entry: ListingEntry) => string {
  const { bold, dim, yellow } = style();
  const paints = { command: bold, fault: yellow, event: dim };
  return (entry) => {
    const { kind, name, mnemonic, bytes, line, time, source } = entry;
    const place = line === undefined ? `${time?.toFixed(6) ?? ""} s`.padStart(12) : String(line).padStart(6);
    const shown =
      bytes.length > BYTES_SHOWN ? `${hexBytes(bytes.slice(0, BYTES_SHOWN - 1))} ..` : hexBytes(bytes);
    const title = mnemonic ? `${name} (${mnemonic})` : name;
    const detail = printable(describeEntry(entry));
    return `${dim(place)}  ${shown.padEnd(BYTES_SHOWN * 3)} ${paints[kind](title)}${detail ? `  ${detail}` : ""}${source ? dim(`  ${formatCallChain(source)}`) : ""}\n`;
  };
}
