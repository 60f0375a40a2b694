import { formatMessages } from "@lcdkit/core";
import { otpValues, type SerialOtpFacts } from "@lcdkit/core/model";
import { exitPowerSave } from "../generated/commands.js";
import { otpLayout, otpPulseTime, otpRefreshTime } from "../generated/constants.js";

/** MMVOPCAL, MMTC and the seal bit. */
export type OtpValues = Record<(typeof otpLayout)[number]["name"], number>;

export function otpFacts(): SerialOtpFacts {
  return {
    refreshTime: otpRefreshTime,
    pulseTime: otpPulseTime,
    refreshTraffic: formatMessages(exitPowerSave()),
    section: "18.1",
  };
}

export function valuesOf(bits: Uint8Array): OtpValues {
  return otpValues(otpLayout, bits);
}
