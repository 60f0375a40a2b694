import { extname } from "node:path";
import { FaultList, TraceWriter, type Traffic } from "@lcdkit/capture";
import { chipNamed } from "@lcdkit/compare";
import {
  type BusEvent,
  type Chip,
  type ChipSpec,
  InputError,
  type InterfaceName,
  interfacesOf,
  sortFindings,
} from "@lcdkit/core";
import type { Command } from "commander";
import { hertz, oneOf } from "../arguments.js";
import { readChip } from "../io/chips.js";
import { openFile } from "../io/inputs.js";
import { type OutputFiles, withOutputFiles } from "../io/output-files.js";
import { withProgress } from "../io/progress.js";
import { note, standardOutput } from "../io/streams.js";
import {
  type CaptureFlags,
  type ChipFlags,
  chipNames,
  pinOption,
  withCaptureOptions,
  withExamples,
} from "../options.js";
import { describeCandidate } from "../text/candidates.js";
import { describeWiring, formatFinding } from "../text/findings.js";

const formats = ["trace", "vcd", "sr"] as const;

interface ConvertFlags extends CaptureFlags, Pick<ChipFlags, "chip" | "pin"> {
  readonly out?: string;
  readonly format?: (typeof formats)[number];
  readonly speed?: number;
  readonly explain?: boolean;
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .summary("turn a capture into a trace, or a trace into pins")
    .description("Writes the traffic as a trace, or as pin changes for PulseView. It needs no chip.")
    .argument("<file>", "a trace or capture; - is standard input")
    .option("-o, --out <file>", "where to write (default: standard output)")
    .option(
      "--format <trace|vcd|sr>",
      "what to write (default: by the ending of --out, else a trace)",
      oneOf(formats),
    )
    .option("--speed <hertz>", "the bus clock of a VCD or sigrok file", hertz)
    .option("--chip <name|file>", `${chipNames}; with a chip, its answers are told from the host's words`)
    .option(...pinOption)
    .option("--explain", "list the buses that were found in a capture, with the reasons for their scores")
    .action((path: string, flags: ConvertFlags) =>
      withOutputFiles([path], (files) => run(path, flags, files)),
    );
  withExamples(withCaptureOptions(command), [
    ["lcdkit convert my_capture.sr --interface serial9 --out my_capture.trace", "a capture as text"],
    ["lcdkit convert my_capture.trace --interface spi4 --out pins.vcd", "a trace as pins"],
  ]);
}

async function run(path: string, flags: ConvertFlags, files: OutputFiles): Promise<void> {
  const ending = extname(flags.out ?? "")
    .slice(1)
    .toLowerCase();
  const format = flags.format ?? formats.find((name) => name === ending) ?? "trace";
  if (!flags.format && ["csv", "sal"].includes(ending))
    throw new InputError(`convert writes a trace, .vcd or .sr, not .${ending}.`, { file: flags.out });
  const write = files.open(flags.out ?? (format === "trace" ? undefined : "-"));
  const given = flags.chip === undefined ? undefined : await readChip(flags.chip);
  const traffic = await openFile(path, flags, given?.spec);
  const definition = given ?? (traffic.chip && chipNamed(traffic.chip.name, traffic.chip.at));
  const lines = traffic.pins
    .filter(({ name }) => !definition || name in definition.spec.pins)
    .map(({ name, level }) => [name, level]);
  const pins = { ...Object.fromEntries(lines), ...flags.pin };
  const createChip = (): Chip | undefined => definition?.create({ pins });

  const writer =
    write && format !== "trace"
      ? (await import("@lcdkit/capture/write")).createCaptureWriter(format, write, {
          interface: flags.interface ?? (await interfaceOf(traffic, definition?.spec)),
          spec: definition?.spec,
          chip: createChip(),
          clockRate: flags.speed,
        })
      : new TraceWriter(write ?? ((text) => standardOutput.write(text)), {
          chip: definition?.spec.name,
          pins,
        });
  const wiring = describeWiring({ file: path, format: traffic.format, ...traffic.wiring });
  if (wiring) note(wiring);
  if (flags.explain) for (const candidate of traffic.candidates ?? []) note(describeCandidate(candidate));
  const chip = traffic.wiring && createChip();
  const faults = new FaultList();
  const sink = (event: BusEvent): void => {
    faults.take(event);
    chip?.send(event);
    writer.event(event);
  };
  const findings = await withProgress((onProgress) =>
    traffic.play(sink, {
      chip,
      onProgress: write || !standardOutput.terminal ? onProgress : undefined,
      stopped: () => standardOutput.closed,
    }),
  );
  if (writer instanceof TraceWriter) for (const finding of findings) writer.note(finding);
  writer.end();
  for (const finding of sortFindings([...faults.findings, ...findings])) note(formatFinding(finding));
}

/** The interface that the traffic came on; for `cmd` and `data` lines, the chip's usual one. */
async function interfaceOf(traffic: Traffic, spec: ChipSpec | undefined): Promise<InterfaceName> {
  if (traffic.wiring) return traffic.wiring.interface;
  let names: readonly InterfaceName[] | undefined;
  const sink = (event: BusEvent): void => {
    if ("bytes" in event || event.kind === "i2c-start") names ??= interfacesOf(event);
  };
  await traffic.play(sink, { stopped: () => names !== undefined });
  const possible = names?.filter((name) => !spec || name in spec.interfaces);
  if (spec && (!possible || possible.includes(spec.defaultInterface))) return spec.defaultInterface;
  if (possible?.[0] && (spec || possible.length === 1)) return possible[0];
  throw new InputError("Say which interface to write the pins of, with --interface.");
}
