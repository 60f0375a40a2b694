import { formatMessages, formatVolts } from "@lcdkit/core";
import type { FinalReport, Report } from "@lcdkit/core/model";
import type { Situation } from "./explanations.js";
import { noOperation, setIconRow } from "./generated/commands.js";
import {
  iconLine,
  iconStep,
  manualSelection,
  offsetRange,
  steepestCoefficientSupply,
  temperatureCoefficients,
} from "./generated/constants.js";
import type { Registers } from "./generated/registers.js";
import { allowsManualSelection } from "./waveform.js";

type Register = keyof Registers;

/** Settings that the icon row rules out. Values that are never allowed were reported as they came. */
function iconRowReports({ iconRow, activeRows, startLine, startRow }: Registers): FinalReport<Register>[] {
  if (!iconRow) return [];
  const steps = `a multiple of ${iconStep}`;
  const rules = [
    { register: "activeRows", value: activeRows, broken: activeRows % iconStep > 0, allowed: steps },
    { register: "startLine", value: startLine, broken: startLine % iconStep > 0, allowed: steps },
    {
      register: "startRow",
      value: startRow,
      broken: startRow === iconLine,
      allowed: `${iconLine - 1} or less`,
    },
  ] as const;
  return rules
    .filter(({ broken }) => broken)
    .map(({ register, value, allowed }) => ({
      code: "out-of-range",
      subject: register,
      message: `${register} is ${value}, which is not allowed with the icon row.`,
      hint: `Send ${allowed}, or switch the icon row off with ${formatMessages(setIconRow({ iconRow: false }))}.`,
      section: "12.8",
      registers: [register, "iconRow"],
    }));
}

/** Settings that are wrong only together, and so are judged in the final state. */
export function combinationReports({ registers, conditions, vdd }: Situation): FinalReport<Register>[] {
  const { offset, coefficient } = conditions;
  const [lowest, highest] = offsetRange;
  const reports = iconRowReports(registers);
  if (registers.fourRowsAtOnce && !allowsManualSelection(registers.activeRows)) {
    reports.push({
      code: "no-effect",
      subject: "fourRowsAtOnce",
      message: `MP does nothing at 1:${registers.activeRows}.`,
      hint: `Leave it out, or drive ${manualSelection.rates.join(" or ")} rows.`,
      section: "12.9",
      registers: ["fourRowsAtOnce"],
    });
  }
  if (offset < lowest || offset > highest) {
    reports.push({
      code: "out-of-range",
      subject: "offset",
      message: `The offsets of the VOS pins and the OTP add up to ${offset}, so VLCD is undefined.`,
      hint: `Keep the sum from ${lowest} to ${highest}; tie the VOS pins low when the OTP is used.`,
      section: "18.1.1",
      registers: ["calibrating"],
    });
  }
  if (
    registers.generator !== "off" &&
    coefficient === temperatureCoefficients.length - 1 &&
    vdd < steepestCoefficientSupply
  ) {
    reports.push({
      code: "out-of-range",
      subject: "coefficient",
      message: `TC${coefficient} needs a pump supply of ${formatVolts(steepestCoefficientSupply)}, and has ${formatVolts(vdd)}.`,
      hint: "Choose a lower temperature coefficient, or raise the supply.",
      section: "15",
      registers: ["temperatureCoefficient"],
    });
  }
  return reports;
}

export function unfinishedVoltageReport(): FinalReport<Register> {
  return {
    code: "incomplete-command",
    subject: "voltage",
    message:
      "The traffic ends with a voltage setting, which in the basic set must be followed by another command.",
    hint: `Send VPR, then VOFF, then any command, such as ${formatMessages(noOperation())}.`,
    section: "12",
    registers: ["voltage", "voltageRange"],
  };
}

export function serialReadReport(): Report {
  return {
    code: "no-effect",
    subject: "read",
    message: "readStatus gets no answer on a serial interface in the basic command set.",
    hint: "Leave it out, or strap EXT high.",
    section: "10.1.2",
  };
}
