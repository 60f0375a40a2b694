import type { Pins } from "@lcdkit/core";
import {
  highestSetting,
  referenceTemperature,
  temperatureCoefficients,
  voltageBase,
  voltageStep,
  voltageTable,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import type { OtpValues } from "./otp.js";
import { isExtended, pinOffsetOf } from "./straps.js";

/** VPR and VOFF. */
export type VoltageSetting = Pick<Registers, "voltage" | "voltageRange">;

export type Multiplier = Registers["multiplier"];

/** All that decides VLCD, apart from the setting itself. */
export interface Conditions {
  readonly extended: boolean;
  /** The steps that the pins and the OTP add. */
  readonly offset: number;
  /** The number of the temperature coefficient in force. */
  readonly coefficient: number;
  readonly temperature: number;
}

/** `otp` is what the shift register holds; a blank OTP if left out. */
export function conditionsOf(
  registers: Registers,
  { pins, temperature }: { readonly pins?: Pins; readonly temperature: number },
  otp?: OtpValues,
): Conditions {
  const extended = isExtended(pins);
  return {
    extended,
    offset: pinOffsetOf(pins) + (otp?.voltageOffset ?? 0),
    coefficient: extended ? registers.temperatureCoefficient : (otp?.temperatureCoefficient ?? 0),
    temperature,
  };
}

/** Equation 6: VLCD at this temperature, as a fraction of that at the reference temperature. */
function compensationOf({ coefficient, temperature }: Conditions): number {
  return 1 + (temperature - referenceTemperature) * (temperatureCoefficients[coefficient] ?? 0);
}

/** Equation 7. In the basic set, VOP comes from the ROM table. */
export function voltsOf({ voltage, voltageRange }: VoltageSetting, conditions: Conditions): number {
  const programmed = conditions.extended ? voltage : (voltageTable[voltageRange]?.[voltage] ?? 0);
  const steps = Math.max(0, Math.min(highestSetting, programmed + conditions.offset));
  return (voltageBase + steps * voltageStep) * compensationOf(conditions);
}

/** The volts of one step of VOP. */
export function stepOf(conditions: Conditions): number {
  return voltageStep * compensationOf(conditions);
}

export function multiplierOf(registers: Registers, { extended }: Conditions): Multiplier {
  return extended ? registers.multiplier : registers.basicMultiplier;
}

export function factorOf(multiplier: Multiplier): number {
  return Number.parseInt(multiplier, 10);
}
