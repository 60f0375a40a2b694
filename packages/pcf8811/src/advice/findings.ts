import { describeMessages, formatVolts } from "@lcdkit/core";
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
      `Make it ${allowed}, or send ${describeMessages(setIconRow({ iconRow: false }))} to turn the icon row off.`,
      "12.8",
      register,
      "iconRow",
    );
  }
  if (offset < lowest || offset > highest) {
    outOfRange(
      `The voltage offsets of the VOS pins and the OTP add up to ${offset}, which is not allowed.`,
      `Keep the offset from ${lowest} to ${highest}.`,
      "18.1.1",
      "calibrating",
    );
  }
  const isSteepest = coefficient === temperatureCoefficients.length - 1;
  if (generator !== "off" && isSteepest && vdd < steepestCoefficientSupply) {
    outOfRange(
      `The temperature coefficient TC${coefficient} needs a charge pump supply of ${formatVolts(steepestCoefficientSupply)}, not ${formatVolts(vdd)}.`,
      "Choose a lower coefficient, or raise the supply voltage.",
      "15",
      "temperatureCoefficient",
    );
  }
  if (fourRowsAtOnce && !allowsManualSelection(activeRows)) {
    reports.push({
      code: "no-effect",
      message: `Selecting four rows at once (MP) does nothing while ${activeRows} rows are driven.`,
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
    message: "In the basic command set, the voltage setting must be followed by another command.",
    hint: `Send the voltage (VPR), then its range (VOFF), and then ${describeMessages(noOperation())}.`,
    section: "12",
    registers: ["voltage", "voltageRange"],
  };
}

export function serialReadReport(): Report {
  return {
    code: "no-effect",
    subject: "read",
    message: "In the basic command set, readStatus does nothing on a serial interface.",
    hint: "Leave it out, or tie the EXT pin high for the extended command set.",
    section: "10.1.2",
  };
}
