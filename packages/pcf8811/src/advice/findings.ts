import { formatMessages, formatVolts } from "@lcdkit/core";
import type { FinalReport, Report } from "@lcdkit/core/model";
import { noOperation, setIconRow } from "../generated/commands.js";
import {
  iconLine,
  iconStep,
  manualSelection,
  offsetRange,
  steepestCoefficientSupply,
  temperatureCoefficients,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { allowsManualSelection } from "../model/waveform.js";
import type { Situation } from "./power-findings.js";

type Register = keyof Registers;

/** Settings that are wrong only together, and so are judged in the final state. */
export function combinationReports({ registers, conditions, vdd }: Situation): FinalReport<Register>[] {
  const { iconRow, activeRows, generator, fourRowsAtOnce } = registers;
  const { offset, coefficient } = conditions;
  const [lowest, highest] = offsetRange;
  const reports: FinalReport<Register>[] = [];
  const outOfRange = (message: string, hint: string, section: string, ...causes: Register[]): void => {
    reports.push({ code: "out-of-range", subject: causes[0], message, hint, section, registers: causes });
  };

  for (const register of ["activeRows", "startLine", "startRow"] as const) {
    const value = registers[register];
    const isRow = register === "startRow";
    if (!iconRow || (isRow ? value !== iconLine : value % iconStep === 0)) continue;
    const allowed = isRow ? `${iconLine - 1} or less` : `a multiple of ${iconStep}`;
    outOfRange(
      `${register} is ${value}, which is not allowed with the icon row.`,
      `Send ${allowed}, or ${formatMessages(setIconRow({ iconRow: false }))} for no icon row.`,
      "12.8",
      register,
      "iconRow",
    );
  }
  if (offset < lowest || offset > highest) {
    outOfRange(
      `The VOS pins and the OTP add up to ${offset}, which is not allowed.`,
      `Keep the offset from ${lowest} to ${highest}.`,
      "18.1.1",
      "calibrating",
    );
  }
  const isSteepest = coefficient === temperatureCoefficients.length - 1;
  if (generator !== "off" && isSteepest && vdd < steepestCoefficientSupply) {
    outOfRange(
      `TC${coefficient} needs a pump supply of ${formatVolts(steepestCoefficientSupply)}, not ${formatVolts(vdd)}.`,
      "Send a lower coefficient, or raise the supply.",
      "15",
      "temperatureCoefficient",
    );
  }
  if (fourRowsAtOnce && !allowsManualSelection(activeRows)) {
    reports.push({
      code: "no-effect",
      message: `MP does nothing at 1:${activeRows}.`,
      hint: `Leave it out, or drive ${manualSelection.rates.join(" or ")} rows.`,
      section: "12.9",
      registers: ["fourRowsAtOnce"],
    });
  }
  return reports;
}

export function unfinishedVoltageReport(): FinalReport<Register> {
  return {
    code: "incomplete-command",
    message: "In the basic set, the voltage must be followed by another command.",
    hint: `Send VPR, then VOFF, then ${formatMessages(noOperation())}.`,
    section: "12",
    registers: ["voltage", "voltageRange"],
  };
}

export function serialReadReport(): Report {
  return {
    code: "no-effect",
    subject: "read",
    message: "In the basic set, readStatus does nothing on a serial interface.",
    hint: "Leave it out, or strap EXT high.",
    section: "10.1.2",
  };
}
