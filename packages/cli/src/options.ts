import { type Channels, parseChannels } from "@lcdkit/capture";
import { chipsByName } from "@lcdkit/chips";
import { type InterfaceName, interfaceNames, type Pins } from "@lcdkit/core";
import type { Command } from "commander";
import { decimal, hertz, oneOf, otpValues, pinLevels, readingValues, seconds } from "./arguments.js";

// The groups of options that several commands share.

export interface FirmwareFlags {
  readonly board?: string;
  readonly time?: number;
  readonly libraries?: readonly string[];
}

export interface CaptureFlags extends FirmwareFlags {
  readonly interface?: InterfaceName;
  readonly channels?: Channels;
}

export interface ChipFlags {
  readonly chip?: string;
  readonly pin?: Pins;
  readonly temperature?: number;
  readonly vdd?: number;
  readonly vlcd?: number;
  readonly clock?: number;
  readonly dividerRatio?: number;
  readonly reading?: Record<string, string>;
  readonly otp?: Record<string, number>;
  readonly module?: string;
}

export const chipNames = `${Object.keys(chipsByName).join(", ")}; a display such as nokia-5110; or a .js file with your own chip`;

export const pinOption = ["--pin <name=0|1>", "a strap pin; may be repeated", pinLevels] as const;
export const temperatureOption = [
  "--temperature <celsius>",
  "the chip's temperature (default: 25)",
  decimal("°?C"),
] as const;
export const vddOption = ["--vdd <volts>", "the charge pump's supply (default: 3)", decimal("V")] as const;
export const dividerOption = [
  "--divider-ratio <ratio>",
  "the ratio of the module's resistors, where they set the LCD voltage (default: the module's, else the chip's usual one)",
  decimal(),
] as const;
export const moduleOption = [
  "--module <name|file>",
  "the display module: a preset such as nokia-5110, or a YAML file (default: the chip's usual one)",
] as const;
export const librariesOption = [
  "--libraries <folder>",
  "a folder of libraries, besides the sketchbook's; may be repeated",
  (folder: string, earlier: string[] = []) => [...earlier, folder],
] as const;
export const jsonOption = ["--json", "print one JSON value and nothing else"] as const;

export function withChipOptions(command: Command): Command {
  return command
    .optionsGroup("The chip:")
    .option(
      "--chip <name|file>",
      `${chipNames} (default: the trace's chip line, else the module's chip, else the chip that clearly fits)`,
    )
    .option(...pinOption)
    .option(...temperatureOption)
    .option(...vddOption)
    .option("--vlcd <volts>", "an LCD voltage from outside, used while the generator is off", decimal("V"))
    .option("--clock <hertz>", "an outside clock, used while the oscillator is not", hertz)
    .option(...dividerOption)
    .option("--reading <name=value>", "another reading of the datasheet; may be repeated", readingValues)
    .option("--otp <name=number>", "what the module maker programmed; may be repeated", otpValues)
    .option(...moduleOption);
}

export function withCaptureOptions(command: Command): Command {
  return command
    .optionsGroup("Captures:")
    .option(
      "--interface <name>",
      `${interfaceNames.join(", ")} (default: found from the file)`,
      oneOf(interfaceNames),
    )
    .option(
      "--channels <role=name,...>",
      "roles: clk data cs dc reset scl sda wr rd e rw d0..d7 (default: found from the file)",
      (text: string, earlier?: Channels) => ({ ...earlier, ...parseChannels(text) }),
    )
    .optionsGroup("Sketches, .hex and .elf files:")
    .option(
      "--board <name>",
      "uno, nano, pro-mini, pro-mini-8mhz, mega (default: told from the file, else uno)",
    )
    .option("--time <seconds>", "how long to run (default: until the display rests, or about 5 s)", seconds)
    .option(...librariesOption);
}

export function withExamples(
  command: Command,
  examples: readonly (readonly [line: string, purpose: string])[],
): Command {
  return command.addHelpText(
    "after",
    `\nExamples:\n${examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`).join("\n")}`,
  );
}
