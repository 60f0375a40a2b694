import { describeMessages, formatVolts } from "@lcdkit/core";
import {
  type Explanation,
  type FinalReport,
  nearestSetting,
  type PowerProblem,
  type ReadingAtStake,
  type Report,
} from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { iconBank, missingBank, typicalVlcd } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { acrossPages, type PagedMessage } from "../model/pages.js";
import { drivenRows } from "../model/scanout.js";
import { biasFault, type Conditions, fieldsOf, multiplierFor, vlcdAt } from "../model/voltage.js";
import { biasesByContrast, strengthenPump, usableCodes, writeCode } from "../model/voltage-codes.js";

type Register = keyof Registers;

/** The state that a finding is about. */
export interface Situation {
  readonly registers: Readonly<Registers>;
  readonly conditions: Conditions;
  readonly vlcd: number;
  readonly vdd: number;
}

/** Traffic that works from the present page, and returns to it. */
function cure(registers: Readonly<Registers>, ...steps: readonly PagedMessage[]): string {
  return describeMessages(...acrossPages(registers, steps));
}

/** Traffic that sets the usable voltage nearest to `target`, and the pump for it. */
function voltageCure({ registers, conditions, vdd }: Situation, target: number): string {
  const codes = usableCodes(conditions, vdd);
  if (codes.length === 0) return `Raise the charge pump's supply above ${formatVolts(vdd)}.`;
  const code = nearestSetting(codes, (candidate) => vlcdAt(candidate, conditions), target);
  const vlcd = vlcdAt(code, conditions);
  const steps = [...strengthenPump(registers.multiplier, vlcd, vdd), ...writeCode(code)];
  return `For ${formatVolts(vlcd)}, send ${cure(registers, ...steps)}.`;
}

/** It is written when the harm is done, so it says what to send instead, not what to send next. */
function overvoltageHint({ conditions }: Situation): string {
  const code = usableCodes(conditions, Number.POSITIVE_INFINITY).at(-1) ?? 0;
  const { voltage, voltageRange } = fieldsOf(code);
  const traffic = describeMessages(commands.setVoltage({ voltage }));
  return `In the ${voltageRange} range, the highest safe voltage setting is ${voltage}, which is ${traffic}. Lower the setting before you raise the range.`;
}

function describeVoltage({ registers, conditions }: Situation): string {
  const { voltage, voltageRange, temperatureCoefficient } = registers;
  const calibrated = conditions.calibration === 0 ? "" : `, and the OTP adds ${conditions.calibration}`;
  return `the voltage setting (VPR) is ${voltage} in the ${voltageRange} range, with the temperature coefficient ${temperatureCoefficient} at ${conditions.temperature} C${calibrated}`;
}

export function explain(problem: PowerProblem, situation: Situation): Explanation<Register> {
  const { registers, vlcd, vdd } = situation;
  switch (problem) {
    case "display-asleep": {
      const wake = describeMessages(commands.setFunction({ ...registers, asleep: false }));
      return {
        cause: "the power-down bit (PD) is 1, as it is after a reset",
        hint: registers.calibrating
          ? "Reset the chip to leave calibration mode, and then send the start-up again."
          : `Send ${wake}.`,
        section: "11.3",
        registers: ["asleep"],
      };
    }
    case "display-off":
      return {
        cause: "the display mode is blank (the bits D and E are 0)",
        hint: `Send ${cure(registers, ["basic", commands.setDisplayMode({ displayMode: "normal" })])}.`,
        section: "11.4",
        registers: ["displayMode"],
      };
    case "no-drive-voltage":
      return explainNoVoltage(situation);
    case "pump-too-weak": {
      const multiplier = multiplierFor(vlcd, vdd);
      return {
        cause: `its factor is ${registers.multiplier}, and its supply is ${formatVolts(vdd)}`,
        hint: multiplier
          ? `To raise the factor to ${multiplier}, send ${cure(registers, ["extended", commands.setMultiplier({ multiplier })])}.`
          : `Even the highest factor is not enough. ${voltageCure(situation, vlcd)}`,
        section: "11.11",
        registers: ["multiplier", "voltage", "voltageRange"],
      };
    }
    // The polarity changes every frame whatever the settings, so there is no DC to explain.
    default:
      return {
        cause: describeVoltage(situation),
        hint: overvoltageHint(situation),
        section: "11.12",
        registers: ["voltage", "voltageRange", "temperatureCoefficient"],
      };
  }
}

function explainNoVoltage(situation: Situation): Explanation<Register> {
  const { registers } = situation;
  const outside = "If the module has an external LCD voltage, give it with --vlcd.";
  if (registers.generatorOn) {
    return {
      cause: "the voltage setting (VPR) and its range (PRS) are both 0, which stops the charge pump",
      hint: `${voltageCure(situation, typicalVlcd)} ${outside}`,
      section: "11.2",
      registers: ["voltage", "voltageRange"],
    };
  }
  return {
    cause: "the charge pump is switched off (the bit PC is 0)",
    hint: `Send ${cure(registers, ["basic", commands.setGenerator({ generatorOn: true })])}. ${outside}`,
    section: "Table 6",
    registers: ["generatorOn"],
  };
}

export function missingBankReport(): Report {
  const icons = describeMessages(commands.setBank({ bank: iconBank }));
  return {
    code: "out-of-range",
    subject: "missing bank",
    section: "11.5",
    message: `setBank chose bank ${missingBank}, which does not exist. Data that is written there is lost.`,
    hint: `Choose a bank from 0 to ${missingBank - 1}, or send ${icons} for the icons.`,
  };
}

export function dataOrderAtStake(): ReadingAtStake {
  const order = describeMessages(commands.setConfiguration({ msbOnTop: false, bottomRowSwap: false }));
  return { reading: "reset-data-order", hint: `Send ${order} before you write to the RAM.`, section: "11.2" };
}

/** For a display that is on: a bias level outside the range in which it works. */
export function biasReport({ registers, vlcd, vdd }: Situation): FinalReport<Register> | undefined {
  const multiplex = drivenRows(registers).length;
  const fault = biasFault(registers.bias, vlcd, multiplex, vdd);
  if (!fault) return undefined;
  const [side, direction] = fault.level === "V4" ? ["above", "Raise"] : ["below", "Lower"];
  const better = biasesByContrast(multiplex).find(({ bias }) => !biasFault(bias, vlcd, multiplex, vdd));
  const traffic = better && cure(registers, ["extended", commands.setBias(better)]);
  return {
    code: "out-of-range",
    subject: fault.level,
    section: "Table 16",
    message: `A bias of ${registers.bias} at ${formatVolts(vlcd)} puts the drive level ${fault.level} at ${formatVolts(fault.volts)}, but it must be ${side} ${formatVolts(fault.limit)}.`,
    hint: `${direction} the LCD voltage${better ? `, or send ${traffic} for a bias of ${better.bias}` : ""}.`,
    registers: ["bias", "voltage", "voltageRange"],
  };
}
