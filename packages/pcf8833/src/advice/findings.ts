import { formatVolts } from "@lcdkit/core";
import { isAllowed } from "@lcdkit/core/codec";
import type { FinalReport, ReadingAtStake, Report } from "@lcdkit/core/model";
import { setBias, setPartialArea } from "../generated/commands.js";
import { biasRatios, partialDrive, scrollLines } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { clamp } from "../model/arithmetic.js";
import { VERTICAL_SWAPS_AXES } from "../model/ram.js";
import {
  codeInUse,
  fieldOf,
  nameOf,
  type Setting,
  type State,
  settingsOf,
  writtenCode,
} from "../model/settings.js";
import { driveModeOf } from "../model/voltage.js";
import { send, sendSettings, sendVoltage } from "./hints.js";
import { voltageRegisters } from "./power-findings.js";

// What the command table cannot see: values that do not go together, and commands that do nothing.

type Final = FinalReport<keyof Registers>;

export const verticalAtStake: ReadingAtStake = {
  reading: VERTICAL_SWAPS_AXES,
  hint: "Turn vertical writing (V) off, or use a window with the same range of rows and columns.",
  section: "7.2.3",
};

/** What is wrong with a window, unless its start is already out of range. */
export function windowReport(name: string, start: number, end: number): Report | undefined {
  if (start <= end || start >= spec.geometry.ramWidth) return undefined;
  const message = `${name} ends at ${end}, before its start at ${start}.`;
  return outOfRange(name, "7.2.3", message, "Send the first and the last address, the lower one first.");
}

/** What is wrong with a setting as it comes. */
export function commandReport(command: Command, state: State): Report | undefined {
  if (command.name === "setPartialArea") return partialAreaReport(command.start, command.end);
  if (command.name === "setScrollArea") return scrollAreaReport(command.top, command.rows, command.bottom);
  if (command.name !== "setFactoryDefaults" || command.factoryDefaults || !state.otp.forceDefaults)
    return undefined;
  return {
    code: "no-effect",
    section: "6.2.47",
    message: "setFactoryDefaults (SFD) does nothing on this module.",
    hint: sendSettings(state),
  };
}

/** The commands whose values the factory defaults hide. */
export function overriddenReports(state: State, isWritten: (setting: Setting) => unknown): Final[] {
  return spec.commands.flatMap((command): Final | [] => {
    const hidden = settingsOf(command, state).filter(
      (setting) => isWritten(setting) && writtenCode(state, setting) !== codeInUse(state, setting),
    );
    if (hidden.length === 0) return [];
    const values = hidden.map((setting) => `${setting} to ${state.registers[setting]}`).join(", ");
    return {
      code: "setting-overridden",
      subject: command.name,
      section: "15.2",
      message: `${command.name} (${command.mnemonic}) set ${values}, but the chip uses the factory value in the OTP.`,
      hint: sendSettings(state),
      registers: hidden,
    };
  });
}

/** A bias or voltage that the chip has, but not in this mode. */
export function modeReports(state: State, vlcd: number): Final[] {
  const { registers } = state;
  const mode = driveModeOf(registers);
  const [where, section] = mode === partialDrive ? ["In", "6.2.43.2"] : ["Outside", "6.2.43.1"];
  const reports: Final[] = [];
  const bias = codeInUse(state, "bias");
  const nearestBias = clamp(bias, mode.bias[0], mode.bias[1]);
  const nearestVlcd = clamp(vlcd, mode.vlcd[0], mode.vlcd[1]);
  // A written code without a name was reported as it came.
  if (bias !== nearestBias && bias !== registers.bias) {
    const message = `${where} partial mode, the bias (F/Gmax) must be from ${mode.bias.map((code) => biasRatios[code]).join(" to ")}, not ${biasRatios[bias]}.`;
    const hint = sendSettings(state, setBias({ bias: nameOf("bias", nearestBias) }));
    reports.push({ ...outOfRange("bias", section, message, hint), registers: ["bias", "mode"] });
  }
  // Above the rating it is an overvoltage.
  if (vlcd !== nearestVlcd && vlcd <= spec.ratings.vlcd[1]) {
    const message = `${where} partial mode, the LCD voltage must be from ${mode.vlcd.join(" to ")} V, not ${formatVolts(vlcd)}.`;
    const hint = registers.generatorOn ? sendVoltage(state, nearestVlcd) : "Change the external LCD voltage.";
    const causes: Final["registers"] = [...voltageRegisters(state), "mode"];
    reports.push({ ...outOfRange("vlcd", section, message, hint), registers: causes });
  }
  return reports;
}

function partialAreaReport(start: number, end: number): Report | undefined {
  const rightEnd = (start + partialDrive.rows - 1) % spec.geometry.height;
  if (end === rightEnd || !isAllowed(fieldOf("partialStart"), start)) return undefined;
  const message = `The partial area from ${start} to ${end} does not have ${partialDrive.rows} rows. The chip shows the rows from ${start} to ${rightEnd}.`;
  return outOfRange("setPartialArea", "6.2.23", message, send(setPartialArea({ start, end: rightEnd })));
}

function scrollAreaReport(top: number, rows: number, bottom: number): Report | undefined {
  const { ramHeight } = spec.geometry;
  const sum = top + rows + bottom;
  if (sum >= scrollLines && sum <= ramHeight) return undefined;
  const message = `The scroll areas add up to ${sum} rows: ${top} + ${rows} + ${bottom}.`;
  return outOfRange(
    "setScrollArea",
    "6.2.24",
    message,
    `Their sum must be from ${scrollLines} to ${ramHeight}.`,
  );
}

function outOfRange(subject: string, section: string, message: string, hint: string): Report {
  return { code: "out-of-range", subject, section, message, hint };
}
