import { nearestSetting, requireReachable, sequence } from "@lcdkit/core/model";
import { boosterFactors, highestVolume, regulatorGains } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { type VoltageSetting, voltsOf } from "./voltage.js";

type BoosterRatio = keyof typeof boosterFactors;

/** The volts between two volumes. */
export function stepOf({ resistorRatio }: VoltageSetting, temperature: number): number {
  return (
    voltsOf({ resistorRatio, volume: 1 }, temperature) - voltsOf({ resistorRatio, volume: 0 }, temperature)
  );
}

/** The volumes of one resistor ratio that stay within a limit. */
export function settingsWith(resistorRatio: number, temperature: number, limit: number): VoltageSetting[] {
  return sequence(0, highestVolume)
    .map((volume) => ({ resistorRatio, volume }))
    .filter((setting) => voltsOf(setting, temperature) <= limit);
}

/** The setting for a voltage. It takes the ratio that leaves the volume most room on both sides. */
export function settingFor(vlcd: number, temperature: number): VoltageSetting {
  const volts = (setting: VoltageSetting): number => voltsOf(setting, temperature);
  const ratios = regulatorGains.map((_, ratio) => settingsWith(ratio, temperature, spec.ratings.vlcd[1]));
  const middles = ratios.map((_, resistorRatio) => ({ resistorRatio, volume: highestVolume / 2 }));
  const middle = nearestSetting(middles, volts, vlcd);
  requireReachable(spec.title, vlcd, ratios.flat().map(volts), stepOf(middle, temperature));
  return nearestSetting(ratios[middle.resistorRatio] ?? [], volts, vlcd);
}

/** The lowest ratio with which the pump reaches a voltage, or else the highest. */
export function boosterRatioFor(vlcd: number, vdd: number): BoosterRatio {
  const ratios = Object.keys(boosterFactors) as BoosterRatio[];
  return ratios.find((ratio) => boosterFactors[ratio] * vdd >= vlcd) ?? "6x";
}
