import { formatTrace } from "@lcdkit/capture";
import {
  type BusEvent,
  type ChipDefinition,
  type ChipSpec,
  createPicture,
  type InterfaceName,
  interfaceNames,
  type Picture,
  type Transport,
} from "@lcdkit/core";
import {
  driverOptionsFor,
  type Look,
  type Module,
  pictureSize,
  specUnder,
  testCard,
  toRaw,
  type ViewOptions,
} from "@lcdkit/glass";
import { type Command, Option } from "commander";
import { decimal, hertz, oneOf, wholeNumber } from "../arguments.js";
import { readChip } from "../io/chips.js";
import { presetNamedBy, readModule, readPicture } from "../io/inputs.js";
import { type OutputFiles, withOutputFiles } from "../io/output-files.js";
import { standardOutput } from "../io/streams.js";
import {
  type ChipFlags,
  chipNames,
  dividerOption,
  moduleOption,
  pinOption,
  vddOption,
  withExamples,
} from "../options.js";
import { C_FRAME_BYTES, formatCArray } from "./c-array.js";
import { cName, cNameOfFile } from "./c-names.js";

interface ImageFlags extends Pick<ChipFlags, "pin" | "vdd" | "dividerRatio" | "vlcd" | "module"> {
  readonly chip: string;
  readonly look: Exclude<Look, "ram">;
  readonly interface?: InterfaceName;
  readonly dither: boolean;
  readonly out?: string;
  readonly format?: "trace" | "c";
  readonly name?: string;
  readonly maxMessageBytes?: number;
  readonly device?: string;
  readonly speed?: number;
  readonly dcLine?: number;
  readonly resetLine?: number | "none";
  readonly gpioChip?: number;
}

export function addImage(program: Command): void {
  const command = program
    .command("image")
    .summary("the traffic that starts a chip and shows a picture")
    .description(
      "Makes the traffic that starts the chip and shows a PNG: the inverse of replay, for the same --look and --module.",
    )
    .argument("[picture]", "a PNG; - is standard input (default: a test card)")
    .requiredOption("--chip <name|file>", chipNames)
    .option(
      "--look <glass|pixels|raw>",
      "whether the picture is what a person sees, a bitmap in which white is on, or drive levels",
      oneOf(["glass", "pixels", "raw"]),
      "glass",
    )
    .option(...moduleOption)
    .option("--no-dither", "round to the nearest level")
    .option(
      "--interface <name>",
      `${interfaceNames.join(", ")} (default: the chip's usual one)`,
      oneOf(interfaceNames),
    )
    .option(...pinOption)
    .option(...vddOption)
    .option(...dividerOption)
    .option(
      "--vlcd <volts>",
      "the LCD voltage to set (default: the module's crystal's, else the driver's)",
      decimal("V"),
    )
    .option("-o, --out <file>", "where to write (default: standard output)")
    .option(
      "--format <trace|c>",
      "what to write (default: C if --out ends in .c, .h, .cpp or .hpp, else a trace)",
      oneOf(["trace", "c"]),
    )
    .option("--name <name>", "the name of the C table (default: the name of the --out file)", cName)
    .option(
      "--max-message-bytes <count>",
      "the most bytes that the host can send in one transfer",
      wholeNumber(32),
    )
    .optionsGroup("A real display, on Linux:")
    .addOption(
      new Option("--device <path>", "send it to /dev/spidevB.D or /dev/i2c-N").conflicts(["out", "format"]),
    )
    .option("--speed <hertz>", "the SPI clock, such as 4MHz", hertz)
    .option("--dc-line <number>", "the GPIO line of D/C", wholeNumber(0))
    .option(
      "--reset-line <number|none>",
      "the GPIO line of reset; none if the module resets itself",
      (text) => (text === "none" ? text : wholeNumber(0)(text)),
    )
    .option("--gpio-chip <number>", "the GPIO chip of those lines (default: 0)", wholeNumber(0))
    .action((path: string | undefined, flags: ImageFlags) =>
      withOutputFiles([path, flags.module], (files) => run(path, flags, files)),
    );
  withExamples(command, [
    ["lcdkit image logo.png --chip nokia-5110 --out logo.c", "a table for firmware"],
    ["lcdkit image --chip pcf8833 | lcdkit replay -", "see the test card"],
    ["lcdkit image --chip pcf8833 --device /dev/spidev0.0 --reset-line 25", "test a real module"],
  ]);
}

async function run(path: string | undefined, flags: ImageFlags, files: OutputFiles): Promise<void> {
  const definition = await readChip(flags.chip);
  const write = files.open(flags.out) ?? ((text: string) => standardOutput.write(text));
  const module = await readModule(flags.module ?? presetNamedBy(flags.chip), definition.spec);
  const spec = specUnder(module, definition.spec);
  const view = { look: flags.look, module };
  const raw = path === undefined ? testPicture(spec, view) : toRaw(await readPicture(path), spec, view);
  const show = (transport: Transport): Promise<void> => start(definition, transport, raw, module, flags);

  if (flags.device !== undefined) {
    const { openDevice } = await import("@lcdkit/linux");
    const { speed, dcLine: dataCommandLine, resetLine, gpioChip, maxMessageBytes } = flags;
    const device = await openDevice(flags.device, {
      spec,
      interface: flags.interface,
      speed,
      dataCommandLine,
      resetLine,
      gpioChip,
      maxMessageBytes,
    });
    await show(device).finally(() => device.close());
    return;
  }
  const isC = (flags.format ?? (/\.[ch](pp)?$/i.test(flags.out ?? "") ? "c" : "trace")) === "c";
  const name = flags.interface ?? spec.defaultInterface;
  const events: BusEvent[] = [];
  await show({
    interface: name,
    maxFrameBytes: Math.min(flags.maxMessageBytes ?? C_FRAME_BYTES, C_FRAME_BYTES),
    transfer: (more) => {
      events.push(...more);
      return new Uint8Array(0);
    },
  });
  const file = flags.out === "-" ? undefined : flags.out;
  const table = { name: flags.name ?? (file && cNameOfFile(file)), isHeader: /\.h(pp)?$/i.test(file ?? "") };
  write(
    isC ? formatCArray(events, spec, name, table) : formatTrace(events, { chip: spec.name, pins: flags.pin }),
  );
}

/** The test card, as drive levels. It would mean nothing on shaped segments, so those are all lit. */
function testPicture(spec: ChipSpec, view: ViewOptions): Picture {
  const { geometry } = spec;
  if (view.look === "glass" && view.module?.segments) {
    const picture = createPicture(geometry.width, geometry.height);
    picture.data.fill(255);
    return picture;
  }
  const { width, height } = pictureSize(spec, view);
  return toRaw(testCard(width, height, { colour: geometry.kind === "colour" }), spec, view);
}

function start(
  definition: ChipDefinition,
  transport: Transport,
  raw: Picture,
  module: Module,
  flags: ImageFlags,
): Promise<void> {
  const { pin: pins, vdd = 3, dither } = flags;
  const dividerRatio = flags.dividerRatio ?? module.dividerRatio;
  const threshold = module.crystal?.threshold;
  const vlcd =
    flags.vlcd ??
    (threshold && definition.planVoltage({ threshold, temperature: 25, vdd, pins, dividerRatio }).vlcd);
  const options = { ...driverOptionsFor(module, definition.spec), pins, vdd, vlcd, dividerRatio };
  const driver = definition.createDriver(transport, options);
  // A segment glass may use only the first backplanes.
  const { width, height } = driver;
  return driver.start({ width, height, data: raw.data.subarray(0, width * height * 4) }, { dither });
}
