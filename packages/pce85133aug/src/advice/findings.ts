import { frame, hex, hexBytes, i2cAddressOf, type Message, type Pins } from "@lcdkit/core";
import type { Explanation, FinalReport, Report } from "@lcdkit/core/model";
import { initialiseRam, selectBanks, setColumn, setMode } from "../generated/commands.js";
import { backplanes } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { modeOf, modeWithBackplanes, suits } from "../model/drive-mode.js";

/** Commands as a trace line. The chip has only I2C, so a hint can include the address and the control byte. */
function transferOf(pins: Pins, ...messages: Message[]): string {
  const bytes = frame(spec, messages, { interface: "i2c", pins }).flatMap((event) =>
    event.kind === "i2c-write" ? [...event.bytes] : [],
  );
  return `i2c ${hex(i2cAddressOf(spec, pins) ?? 0)} ${hexBytes(bytes)}`;
}

export function explainDisplayOff(registers: Registers, pins: Pins): Explanation<keyof Registers> {
  const mode = modeOf(registers);
  const cure = transferOf(pins, setMode({ ...mode, displayOn: true }));
  if (registers.displayOn === null) {
    return {
      cause: "setMode was never sent, and the chip has no reset state",
      hint: `Send setMode with the panel's drive mode, after a control byte: ${cure} for ${mode.driveMode} drive.`,
      section: "6.4",
      registers: [],
    };
  }
  return {
    cause: "the last setMode had E=0",
    hint: `Send ${cure}.`,
    section: "6.1",
    registers: ["displayOn"],
  };
}

export function explainNoVoltage(): Explanation<keyof Registers> {
  const [lowest, highest] = spec.ratings.vlcd;
  return {
    cause: "the chip has no generator, and the VLCD pin is at 0 V",
    hint: `Supply ${lowest} to ${highest} V on VLCD.`,
    section: spec.ratings.section,
    registers: [],
  };
}

export function dataBeforeModeReport(registers: Registers, pins: Pins): Report {
  const mode = modeOf(registers);
  return {
    code: "stray-data",
    subject: "drive mode",
    section: "6.4",
    message: `Data came before any setMode, so a real chip may store it in any order; it was stored as in ${mode.driveMode} drive.`,
    hint: `Set the panel's drive mode first: ${transferOf(pins, setMode({ ...mode, displayOn: false }))} for ${mode.driveMode} drive.`,
  };
}

export function dataBeforePointerReport(pins: Pins): Report {
  return {
    code: "stray-data",
    subject: "data pointer",
    section: "6.3.1",
    message:
      "Data came before any setColumn, so a real chip may store it anywhere; it was stored from S0 on.",
    hint: `Send ${transferOf(pins, initialiseRam(), setColumn({ column: 0 }))} first.`,
  };
}

export function ignoredBanksReport(registers: Registers, pins: Pins): FinalReport<keyof Registers> {
  const { inputBank, outputBank, driveMode } = registers;
  return {
    code: "no-effect",
    subject: "selectBanks",
    section: "6.1",
    message: `selectBanks with I=${inputBank} O=${outputBank} does nothing in ${driveMode} drive, which has no second bank.`,
    hint: `Leave it out, or send ${transferOf(pins, selectBanks({ inputBank: 0, outputBank: 0 }))}. Only static and 1:2 drive have banks.`,
    registers: ["inputBank"],
  };
}

/** `wired` lists the backplanes that the module has shapes on. */
export function driveModeReport(
  registers: Registers,
  pins: Pins,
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
    hint: `Send ${transferOf(pins, setMode({ ...mode, driveMode: needed, displayOn: true }))} before the data, and arrange the data for ${needed} drive.`,
    registers: ["driveMode"],
  };
}
