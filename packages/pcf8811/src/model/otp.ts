import { otpValues, type SerialOtpFacts } from "@lcdkit/core/model";
import { otpLayout, otpPulseTime, otpRefreshTime, programmingTemperature } from "../generated/constants.js";

/** MMVOPCAL, MMTC and the seal bit. */
export type OtpValues = Record<(typeof otpLayout)[number]["name"], number>;

export function otpFacts(): SerialOtpFacts {
  return {
    refreshTime: otpRefreshTime,
    pulseTime: otpPulseTime[0],
    longestPulse: otpPulseTime[1],
    temperatures: programmingTemperature,
    section: "18.1",
  };
}

export function valuesOf(bits: Uint8Array): OtpValues {
  return otpValues(otpLayout, bits);
}
