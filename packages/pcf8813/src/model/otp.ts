import { formatMessages, formatSeconds } from "@lcdkit/core";
import {
  type CalibrationStep,
  enterCalibration,
  otpValues,
  type Report,
  type SerialOtp,
  type SerialOtpFacts,
  shiftCalibrationBit,
} from "@lcdkit/core/model";
import { setFunction } from "../generated/commands.js";
import { otpLayout, programmingPulse, refreshTime } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import { type Registers, resetRegisters } from "../generated/registers.js";

export function otpFacts(): SerialOtpFacts {
  const refreshTraffic = formatMessages(setFunction({ ...resetRegisters(), asleep: false }));
  return { refreshTime, pulseTime: programmingPulse[0], refreshTraffic, section: "17.4.2", shortPulseReport };
}

function notBurnt(subject: string, state: string, hint: string): Report {
  const message = `Programming was announced ${state}, so nothing was burnt.`;
  return { code: "otp-sequence", subject, section: "17.7", message, hint };
}

function shortPulseReport(seconds: number): Report {
  const hint = `Wait ${programmingPulse[0]} ms or more for the programming pulse.`;
  return notBurnt("pulse", `for only ${formatSeconds(seconds)}`, hint);
}

/** Takes one byte of calibration mode, whose D6 may announce the programming voltage. */
export function shiftBit(otp: SerialOtp, step: CalibrationStep, now: number): Report | undefined {
  const report = shiftCalibrationBit(otpFacts(), otp, step, now);
  if (report || !step.program || otp.armedAt !== null) return report;
  const state = step.poweredDown
    ? `on bit ${otp.shifted}${step.stay ? "" : ", which left the mode"}`
    : "while the chip was awake";
  const hint = `Power down first, and announce it on the last of ${otp.shift.length} bits, staying in the mode.`;
  return notBurnt("announcement", state, hint);
}

/** VCAL and MF as the rest of the chip sees them: from the shift register, or 0 while the OTP is disabled. */
export function otpInForce(otp: SerialOtp, enabled: boolean): { calibration: number; manufacturer: number } {
  return enabled ? otpValues(otpLayout, otp.shift) : { calibration: 0, manufacturer: 0 };
}

/** Whether a command, which has not been applied yet, loads the shift register from the cells. */
export function startsRefresh(command: Command, { asleep, otpEnabled }: Readonly<Registers>): boolean {
  const wakes = command.name === "setFunction" && asleep && !command.asleep;
  return otpEnabled && (wakes || (command.name === "setGenerator" && !asleep));
}

/** Takes the command that enters calibration mode. A report means that the chip ignores it. */
export function requestCalibration(otp: SerialOtp, enabled: boolean, now: number): Report | undefined {
  if (enabled) return enterCalibration(otpFacts(), otp, now);
  return {
    code: "no-effect",
    subject: "enterCalibration",
    section: "17.5.1",
    message: "enterCalibration (MM) does nothing after disableOtp.",
    hint: "Reset the chip, which enables the OTP again.",
  };
}
