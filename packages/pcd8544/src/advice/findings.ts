import { describeMessages, formatVolts, hex } from "@lcdkit/core";
import type { Explanation, FinalReport, PowerProblem, Report } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { banks, popularVoltages } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { onPage } from "../model/pages.js";
import { usualVoltage, vlcdAt } from "../model/voltage.js";

type Register = keyof Registers;
type State = Readonly<Registers>;

function contrastHint(registers: State, temperature: number): string {
  const voltage = usualVoltage(registers, temperature);
  const traffic = describeMessages(...onPage(registers, "extended", commands.setVoltage({ voltage })));
  return `Set the contrast (Vop) to ${voltage} instead. To do that, send ${traffic}. Modules differ, and most want a value from ${popularVoltages.join(" to ")}.`;
}

export function explain(problem: PowerProblem, registers: State, temperature: number): Explanation<Register> {
  const { voltage, temperatureCoefficient } = registers;
  switch (problem) {
    case "display-asleep":
      return {
        cause: "the power-down bit (PD) is 1, as it is after a reset",
        hint: `Send ${describeMessages(commands.setFunction({ ...registers, asleep: false }))}.`,
        section: "8.3.1",
        registers: ["asleep"],
      };
    case "display-off":
      return {
        cause: "the display mode is blank, as it is after a reset",
        hint: `Send ${describeMessages(...onPage(registers, "basic", commands.setDisplayMode({ displayMode: "normal" })))}.`,
        section: "8.4.1",
        registers: ["displayMode"],
      };
    case "no-drive-voltage":
      return {
        cause: "the contrast (Vop) is 0, which stops the voltage generator",
        hint: `${contrastHint(registers, temperature)} If the LCD voltage comes from outside, give it with --vlcd.`,
        section: "8.9",
        registers: ["voltage"],
      };
    // The pump has no factor to set and the polarity always alternates, so only overvoltage is left.
    default:
      return {
        cause: `the contrast (Vop) is ${voltage}, with the temperature coefficient ${temperatureCoefficient} at ${temperature} °C`,
        hint: contrastHint(registers, temperature),
        section: "8.9",
        registers: ["voltage", "temperatureCoefficient"],
      };
  }
}

export function contrastReport(
  fault: "faint" | "dark",
  registers: State,
  temperature: number,
): FinalReport<Register> {
  const { voltage, bias, temperatureCoefficient } = registers;
  const vlcd = formatVolts(vlcdAt(voltage, temperatureCoefficient, temperature));
  const symptom = fault === "faint" ? "too faint to see" : "too dark, so that every pixel looks black";
  return {
    code: "poor-contrast",
    section: "8.9",
    message: `The contrast (Vop) is ${voltage}, which gives ${vlcd} with ${bias} bias. On most modules the picture is then ${symptom}.`,
    hint: contrastHint(registers, temperature),
    registers: ["voltage"],
  };
}

export function lostAddressReport(opcode: number, registers: State): Report {
  return {
    code: "forbidden-command",
    subject: "address",
    section: "Table 1",
    message: `Pixel data followed 0x${hex(opcode)}, which is reserved in the extended instruction set. It sets a bank only in the basic set.`,
    hint: `Send ${describeMessages(commands.setFunction({ ...registers, page: "basic" }))} before the address.`,
  };
}

export function cloneReport(): FinalReport<Register> {
  return {
    code: "wrong-chip",
    section: "7.7",
    message: `The traffic is for a clone with a larger RAM, such as the ST7576: it writes to bank ${banks} and sets a start line. A PCD8544 shows the picture one bank too low, and loses the last bank.`,
    hint: `If the module has a real PCD8544, switch off the driver's clone option (often named CHINA_LCD), so that it writes to banks 0 to ${banks - 1}.`,
    registers: [],
  };
}
