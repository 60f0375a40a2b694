import { describeMessages } from "@lcdkit/core";
import type { Explanation, FinalReport, Report } from "@lcdkit/core/model";
import { initialiseRam, selectBanks, setColumn, setMode } from "../generated/commands.js";
import { backplanes } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { modeOf, modeWithBackplanes, suits } from "../model/drive-mode.js";

export function explainDisplayOff(registers: Registers): Explanation<keyof Registers> {
  const mode = modeOf(registers);
  const cure = describeMessages(setMode({ ...mode, displayOn: true }));
  if (registers.displayOn === null) {
    return {
      cause: "setMode was never sent, and the chip has no reset state",
      hint: `Send the control byte 0x00, and then setMode with the panel's drive mode. For ${mode.driveMode} drive, that is ${cure}.`,
      section: "6.4",
      registers: [],
    };
  }
  return {
    cause: "the last setMode did not enable it (the bit E was 0)",
    hint: `Send ${cure}.`,
    section: "6.1",
    registers: ["displayOn"],
  };
}

export function explainNoVoltage(): Explanation<keyof Registers> {
  const [lowest, highest] = spec.ratings.vlcd;
  return {
    cause: "the chip has no charge pump, and the VLCD pin is at 0 V",
    hint: `Supply ${lowest} to ${highest} V to the VLCD pin.`,
    section: spec.ratings.section,
    registers: [],
  };
}

export function dataBeforeModeReport(registers: Registers): Report {
  const mode = modeOf(registers);
  return {
    code: "stray-data",
    subject: "drive mode",
    section: "6.4",
    message: `Data came before any setMode, so a real chip may store it in any order. The model stored it as in ${mode.driveMode} drive.`,
    hint: `Set the panel's drive mode first. For ${mode.driveMode} drive, send ${describeMessages(setMode({ ...mode, displayOn: false }))}.`,
  };
}

export function dataBeforePointerReport(): Report {
  return {
    code: "stray-data",
    subject: "data pointer",
    section: "6.3.1",
    message:
      "Data came before any setColumn, so a real chip may store it anywhere. The model stored it from the first segment (S0) on.",
    hint: `Send ${describeMessages(initialiseRam(), setColumn({ column: 0 }))} first.`,
  };
}

export function ignoredBanksReport(registers: Registers): FinalReport<keyof Registers> {
  const { inputBank, outputBank, driveMode } = registers;
  return {
    code: "no-effect",
    subject: "selectBanks",
    section: "6.1",
    message: `selectBanks chose input bank ${inputBank} and output bank ${outputBank}. That does nothing in ${driveMode} drive, which has no second bank.`,
    hint: `Leave it out, or send ${describeMessages(selectBanks({ inputBank: 0, outputBank: 0 }))}. Only static and 1:2 drive have banks.`,
    registers: ["inputBank"],
  };
}

/** `wired` lists the backplanes that the module has shapes on. */
export function driveModeReport(
  registers: Registers,
  wired: readonly number[] = [],
): FinalReport<keyof Registers> | undefined {
  const mode = modeOf(registers);
  const needed = modeWithBackplanes(Math.max(...wired) + 1);
  if (!needed || !registers.displayOn || suits(mode.driveMode, wired)) return undefined;
  const effect =
    backplanes[mode.driveMode] < backplanes[needed]
      ? "The backplanes that this mode does not use repeat the others, so segments light up together."
      : "Some of the data goes to backplanes that the module does not have, and the contrast is lower.";
  return {
    code: "frame-offset",
    subject: "drive mode",
    section: "6.9",
    message: `setMode chose ${mode.driveMode} drive, but the module is wired for ${needed} drive. ${effect}`,
    hint: `Send ${describeMessages(setMode({ ...mode, driveMode: needed, displayOn: true }))} before the data, and arrange the data for ${needed} drive.`,
    registers: ["driveMode"],
  };
}
