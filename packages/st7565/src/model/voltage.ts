import {
  boosterFactors,
  highestVolume,
  referenceTemperature,
  referenceVoltage,
  regulatorGains,
  temperatureCoefficient,
  volumeDivisor,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";

export type VoltageSetting = Pick<Registers, "resistorRatio" | "volume">;

/** Equation A-1. */
export function voltsOf({ resistorRatio, volume }: VoltageSetting, temperature: number): number {
  const reference = referenceVoltage * (1 + temperatureCoefficient * (temperature - referenceTemperature));
  return (regulatorGains[resistorRatio] ?? 0) * (1 - (highestVolume - volume) / volumeDivisor) * reference;
}

/** The code that has no name counts as the reset value. */
export function factorOf(ratio: Registers["boosterRatio"]): number {
  return boosterFactors[typeof ratio === "number" ? "4x" : ratio];
}
