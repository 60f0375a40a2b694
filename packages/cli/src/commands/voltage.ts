import { formatTrace } from "@lcdkit/capture";
import { checkRatings, formatVolts, InputError, levelRms } from "@lcdkit/core";
import { crystalAt } from "@lcdkit/glass";
import { type Command, Option } from "commander";
import { decimal, wholeNumber } from "../arguments.js";
import { readChip } from "../io/chips.js";
import { readModule } from "../io/inputs.js";
import { type OutputFiles, withOutputFiles } from "../io/output-files.js";
import { printJson, standardOutput } from "../io/streams.js";
import {
  type ChipFlags,
  chipNames,
  dividerOption,
  jsonOption,
  pinOption,
  temperatureOption,
  vddOption,
  withExamples,
} from "../options.js";
import { paragraph } from "../text/findings.js";
import { style } from "../text/style.js";
import { formatTable } from "../text/tables.js";
import { playPlan, sweep, sweepRows, trafficOf, warningsOf } from "./voltage-sweep.js";

interface VoltageFlags
  extends Pick<ChipFlags, "pin" | "temperature" | "vdd" | "vlcd" | "dividerRatio" | "module"> {
  readonly threshold?: number;
  readonly multiplex?: number;
  readonly bias?: string;
  readonly out?: string;
  readonly svg?: string;
  readonly json?: boolean;
}

export function addVoltage(program: Command): void {
  const command = program
    .command("voltage")
    .summary("register values for a wanted voltage or liquid crystal")
    .description(
      "Gives the bias, multiplier, register values and bytes for an LCD voltage, and that voltage over the temperature range.",
    )
    .argument("<chip>", chipNames)
    .option("--vlcd <volts>", "the wanted LCD voltage", decimal("V"))
    .addOption(
      new Option("--threshold <volts>", "or the crystal's threshold, at which off pixels are held")
        .argParser(decimal("V"))
        .conflicts("vlcd"),
    )
    .option("--module <file>", "a module file; its liquid crystal counts if neither of these is given")
    .option("--multiplex <rows>", "the multiplex rate, as 68 or 1:68 (default: all rows)", (text) =>
      wholeNumber(1)(text.replace(/^1[:/]/, "")),
    )
    .option(
      "--bias <ratio>",
      "the bias, as 7 or 1/7, where the module decides it",
      (text) => `1/${wholeNumber(1)(text.replace(/^1[:/]/, ""))}`,
    )
    .option(...temperatureOption)
    .option(...vddOption)
    .option(...dividerOption)
    .option(...pinOption)
    .option("-o, --out <file>", "write the bytes as a trace")
    .option("--svg <file>", "plot the voltage over the temperature range")
    .option(...jsonOption)
    .action((name: string, flags: VoltageFlags) =>
      withOutputFiles([flags.module], (files) => run(name, flags, files)),
    );
  withExamples(command, [
    ["lcdkit voltage pcf8813 --vlcd 7.6", "a known voltage"],
    ["lcdkit voltage pcf8811 --threshold 1.9 --multiplex 64 --svg vlcd.svg", "a known crystal"],
  ]);
}

async function run(name: string, flags: VoltageFlags, files: OutputFiles): Promise<void> {
  const definition = await readChip(name);
  const { spec } = definition;
  const { temperature = 25, vdd = 3, pin: pins, vlcd, multiplex, bias } = flags;
  const { crystal, dividerRatio } = await readModule(flags.module, spec);
  const options = { temperature, vdd, pins, dividerRatio: flags.dividerRatio ?? dividerRatio };
  // The model refuses bad surroundings in plainer words than a plan would.
  if (definition.create(options).hasDrive === false)
    throw new InputError(
      `The voltage command does not apply to the ${spec.title}: its model has no LCD voltage to set.`,
    );
  const threshold =
    flags.threshold ??
    (crystal && vlcd === undefined ? crystalAt(crystal, temperature).threshold : undefined);
  if (vlcd === undefined && threshold === undefined)
    throw new InputError("Give --vlcd, --threshold, or a --module that names a crystal.");

  const plan = definition.planVoltage({ ...options, vlcd, threshold, multiplex, bias });
  if (bias && plan.bias !== bias)
    throw new InputError(
      `The plan for the ${spec.title} chooses its own bias, which is ${plan.bias} here. Leave out --bias.`,
    );
  const drive = playPlan(definition, plan, options).drive();
  const [offRms, onRms] = [levelRms(drive, 0), levelRms(drive, drive.greyLevels - 1)];
  const trace = formatTrace(trafficOf(definition, plan, options), { chip: spec.name, pins });
  const points = sweep(definition, plan, options);
  const warnings = [
    ...checkRatings(spec, options).map(({ code, message, hint }) => ({
      code,
      temperatures: [temperature],
      message: `${message} ${hint}`,
    })),
    ...warningsOf(points),
  ];
  if (flags.svg && plan.followsTemperature === false)
    throw new InputError(
      `There is nothing to plot: the model of the ${spec.title} does not know how its voltage changes with temperature.`,
    );
  files.open(flags.out)?.(trace);
  const { temperatureSvg } = await import("@lcdkit/glass/plot");
  const title = `${spec.title}, set to ${formatVolts(plan.vlcd)} at ${temperature} C`;
  files.open(
    flags.svg,
    "svg",
  )?.(temperatureSvg(points, { title, limit: spec.ratings.vlcd[1], pumpReach: plan.reach }));
  if ([flags.out, flags.svg].includes("-")) return;

  const temperatures = points.map((point) => ({
    ...point,
    findings: point.findings.map(({ code }) => code),
  }));
  if (flags.json) {
    printJson({
      chip: spec.name,
      ...plan,
      messages: undefined,
      onRms,
      offRms,
      trace,
      temperatures,
      warnings,
    });
    return;
  }
  const { bold, yellow } = style();
  const supply =
    plan.step > 0
      ? `${formatVolts(plan.target)} was asked for; a step is ${Number((plan.step * 1000).toFixed(1))} mV`
      : "supply it from outside";

  const registers = Object.entries(plan.registers).map(([register, value]) => `${register}=${value}`);
  // The answer comes last, where a terminal still shows it.
  const lines = [
    ...(plan.followsTemperature === false
      ? []
      : [
          `${formatTable({ title: "Over temperature", heads: ["at", "VLCD", ""], rows: sweepRows(points) })}\n`,
        ]),
    `${bold("To send")}\n${trace}`,
    paragraph(`${formatVolts(plan.vlcd)} (${supply})`, "VLCD        "),
    paragraph(
      `1:${plan.multiplex}, bias ${plan.bias}; ${onRms.toFixed(3)} V RMS on, ${offRms.toFixed(3)} V off`,
      "drive       ",
    ),
    ...(plan.multiplier ? [`multiplier  ${plan.multiplier}, from ${formatVolts(vdd)}`] : []),
    paragraph(registers.join(" "), "registers   "),
    ...(plan.notes ?? []).map((text) => paragraph(text, "note: ")),
    ...warnings.map(
      ({ code, message }) => `\n${bold(yellow("warning"))} ${bold(code)}\n${paragraph(message, "  ")}`,
    ),
    `\n${bold(paragraph(`${plan.step > 0 ? `These bytes set the ${spec.title} to` : `Send these bytes, and supply the ${spec.title} with`} ${formatVolts(plan.vlcd)} at ${temperature} C${warnings.length > 0 ? ", but read the warnings above first" : ""}.`))}`,
  ];
  standardOutput.line(lines.join("\n"));
}
