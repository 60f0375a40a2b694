import { formatMessages } from "@lcdkit/core";
import {
  enterCalibration,
  otpValues,
  type Report,
  type SerialOtp,
  type SerialOtpFacts,
} from "@lcdkit/core/model";
import { setFunction } from "./generated/commands.js";
import { otpLayout, programmingPulse, refreshTime } from "./generated/constants.js";
import type { Command } from "./generated/decoder.js";
import { type Registers, resetRegisters } from "./generated/registers.js";

export function otpFacts(): SerialOtpFacts {
  const refreshTraffic = formatMessages(setFunction({ ...resetRegisters(), asleep: false }));
  return { refreshTime, pulseTime: programmingPulse[0], refreshTraffic, section: "17.4.2" };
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
