import { nearestSetting, offAndOnRms, type Scheme, sequence, sixLevelScheme } from "@lcdkit/core/model";
import { biasSteps, readableRms, slopes, usualSetting, voltageLaw } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

export type Bias = Registers["bias"];
export type Coefficient = Registers["temperatureCoefficient"];

/** The formula of section 8.9, with the temperature compensation of section 11. */
export function vlcdAt(voltage: number, coefficient: Coefficient, temperature: number): number {
  return (
    voltageLaw.base + voltage * voltageLaw.step + slopes[coefficient] * (temperature - voltageLaw.temperature)
  );
}

/** Every value of Vop that runs the generator and gives no more than `limit` volts, in rising order. */
export function voltagesUpTo(limit: number, coefficient: Coefficient, temperature: number): number[] {
  return sequence(1, voltageLaw.highest).filter(
    (voltage) => vlcdAt(voltage, coefficient, temperature) <= limit,
  );
}

export function schemeFor(bias: Bias, vlcd: number): Scheme {
  return sixLevelScheme(sequence(0, spec.geometry.height - 1), biasSteps[bias], vlcd);
}

/** The RMS voltages of an off and an on pixel for any Vop. Temperature is left out, as the liquid crystal drifts with it too. */
function rmsAt(bias: Bias): (voltage: number) => { off: number; on: number } {
  const { off, on } = offAndOnRms(schemeFor(bias, 1));
  return (voltage) => {
    const vlcd = vlcdAt(voltage, "TC0", voltageLaw.temperature);
    return { off: off * vlcd, on: on * vlcd };
  };
}

/** Modules vary so much that only the extremes can be judged. */
export function contrastFault({ voltage, bias }: Readonly<Registers>): "faint" | "dark" | undefined {
  const { off, on } = rmsAt(bias)(voltage);
  if (voltage > 0 && on < readableRms.leastOn) return "faint";
  return off > readableRms.mostOff ? "dark" : undefined;
}

/** The Vop that gives the usual contrast with this bias, within what the generator may give. */
export function usualVoltage(
  { bias, temperatureCoefficient }: Readonly<Registers>,
  temperature: number,
): number {
  const [rms, wanted] = [rmsAt(bias), rmsAt(usualSetting.bias)(usualSetting.voltage).on];
  const allowed = voltagesUpTo(voltageLaw.limit, temperatureCoefficient, temperature);
  return nearestSetting(allowed, (voltage) => rms(voltage).on, wanted);
}
