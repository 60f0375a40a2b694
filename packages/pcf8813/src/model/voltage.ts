import {
  biasLimits,
  biasSteps,
  codesInRange,
  highestCode,
  pumpFactors,
  referenceTemperature,
  voltageLaws,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export type Bias = Registers["bias"];
export type Multiplier = Registers["multiplier"];
export type Coefficient = Registers["temperatureCoefficient"];

/** The two registers that hold the voltage code between them. */
export type VoltageFields = Readonly<Pick<Registers, "voltageRange" | "voltage">>;

/** What turns a voltage code into volts. */
export interface Conditions {
  readonly coefficient: Coefficient;
  readonly temperature: number;
  /** VCAL, from the OTP. */
  readonly calibration: number;
}

export function codeOf({ voltageRange, voltage }: VoltageFields): number {
  return voltageRange === "high" ? codesInRange + voltage : voltage;
}

export function fieldsOf(code: number): VoltageFields {
  return { voltageRange: code < codesInRange ? "low" : "high", voltage: code % codesInRange };
}

export function generatorRuns(registers: Readonly<Registers>): boolean {
  return !registers.asleep && registers.generatorOn && codeOf(registers) > 0;
}

/** The formula of section 11.12. */
export function vlcdAt(code: number, { coefficient, temperature, calibration }: Conditions): number {
  const { base, step, slope } = voltageLaws[coefficient];
  const calibrated = Math.min(Math.max(code + calibration, 0), highestCode);
  return (base + calibrated * step) * (1 + slope * (temperature - referenceTemperature));
}

export function reachOf(multiplier: Multiplier, vdd: number): number {
  return pumpFactors[multiplier] * vdd;
}

/** The least multiplier that reaches a voltage, if any does. */
export function multiplierFor(vlcd: number, vdd: number): Multiplier | undefined {
  return (Object.keys(pumpFactors) as Multiplier[]).find((multiplier) => reachOf(multiplier, vdd) >= vlcd);
}

/** A bias level that lies where its buffer does not work. */
export interface BiasFault {
  readonly level: "V4" | "V5";
  readonly volts: number;
  readonly limit: number;
}

/** Checks the notes to Table 16. */
export function biasFault(bias: Bias, vlcd: number, multiplex: number, vdd: number): BiasFault | undefined {
  const step = vlcd / biasSteps[bias];
  const { lowestV4, lowMultiplex, headroomV5 } = biasLimits;
  if (2 * step <= lowestV4) return { level: "V4", volts: 2 * step, limit: lowestV4 };
  if (multiplex <= lowMultiplex && step >= vdd - headroomV5)
    return { level: "V5", volts: step, limit: vdd - headroomV5 };
  return undefined;
}
