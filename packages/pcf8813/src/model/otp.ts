import { formatSeconds } from "@lcdkit/core";
import {
  type CalibrationStep,
  enterCalibration,
  moduleMakersOnly,
  otpValues,
  type Report,
  type SerialOtp,
  type SerialOtpFacts,
  shiftCalibrationBit,
} from "@lcdkit/core/model";
import { otpLayout, programmingPulse, programmingTemperature, refreshTime } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";

export function otpFacts(): SerialOtpFacts {
  const [pulseTime, longestPulse] = programmingPulse;
  return {
    refreshTime,
    pulseTime,
    longestPulse,
    temperatures: programmingTemperature,
    section: "17.4.2",
    shortPulseReport,
  };
}

function notBurnt(subject: string, state: string, hint: string): Report {
  const message = `Programming was announced ${state}, so nothing was programmed.`;
  return { code: "otp-sequence", subject, section: "17.7", message, hint };
}

function shortPulseReport(seconds: number): Report {
  const hint = `A programming pulse must last ${programmingPulse.join(" to ")} ms.`;
  return notBurnt(
    "pulse",
    seconds > 0 ? `for only ${formatSeconds(seconds)}` : "with no wait for the pulse",
    hint,
  );
}

/** Takes one byte of calibration mode, whose D6 may announce the programming voltage. */
export function shiftBit(otp: SerialOtp, step: CalibrationStep, now: number): Report | undefined {
  const bit = otp.shifted + 1;
  const report = shiftCalibrationBit(otpFacts(), otp, step, now);
  if (report || !step.program || otp.armedAt !== null) return report;
  const state = step.poweredDown
    ? `on bit ${bit}${step.stay ? "" : ", which left the mode"}`
    : "while the chip was awake";
  return notBurnt("announcement", state, moduleMakersOnly);
}

/** Note 2 of Table 24: the programming voltage drives VLCDIN, so the generator's code must be 0. */
export function generatorReport({ armedAt }: SerialOtp, code: number): Report | undefined {
  if (armedAt === null || code === 0) return undefined;
  return {
    code: "otp-sequence",
    subject: "generator",
    section: "Table 24",
    message: `Programming was announced while the voltage setting (VPR) and its range (PRS) gave the code ${code}.`,
    hint: "Both must be 0 while the programming voltage is applied, so that the charge pump is off.",
  };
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
    hint: moduleMakersOnly,
  };
}
