import type { Message } from "@lcdkit/core";
import { nearestSetting, offAndOnRms, sequence } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { biasRatios, pumpFactors, slopeFactors, thermometer, voltageLaw } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { schemeFor } from "./waveform.js";

export type Multiplier = Registers["multiplier"];

/** TD, the chip's own reading of the temperature (equation 3). */
export function temperatureCode(celsius: number): number {
  return Math.min(
    Math.max(Math.floor((celsius - thermometer.zero) / thermometer.step), 0),
    thermometer.highest,
  );
}

/** VT of Table 23: each of four equal ranges of TD has its own slope, and the sum is 0 where the middle two meet. */
export function compensationOf(registers: Readonly<Registers>, celsius: number): number {
  if (!registers.compensated) return 0;
  const { codesInRange } = thermometer;
  const code = Math.min(temperatureCode(celsius), 4 * codesInRange - 1);
  const within = (range: number, td: number): number =>
    Math.min(Math.max(td - range * codesInRange, 0), codesInRange);
  const slopes = [registers.slopeA, registers.slopeB, registers.slopeC, registers.slopeD];
  const steps = slopes.map(
    (slope, range) => (slopeFactors[slope] ?? 0) * (within(range, 2 * codesInRange) - within(range, code)),
  );
  return Math.trunc(steps.reduce((sum, step) => sum + step));
}

/** Equations 1 and 2. `offset` is the calibration and the temperature compensation together. */
export function vlcdAt(voltage: number, offset: number = 0): number {
  return voltageLaw.base + voltageLaw.step * Math.min(Math.max(voltage + offset, 0), voltageLaw.highest);
}

/** The least multiplier that reaches a voltage, or else the strongest. */
export function multiplierFor(vlcd: number, vdd: number): Multiplier {
  const all = Object.keys(pumpFactors) as Multiplier[];
  return all.reduce((chosen, next) => (pumpFactors[chosen] * vdd >= vlcd ? chosen : next));
}

/** The VPR that is nearest to a voltage, of those that stay within the chip's limits. */
export function voltageFor(vlcd: number, offset: number = 0): number {
  const voltsOf = (voltage: number): number => vlcdAt(voltage, offset);
  const allowed = sequence(0, voltageLaw.highest).filter((voltage) => voltsOf(voltage) >= voltageLaw.least);
  return nearestSetting(allowed, voltsOf, Math.min(vlcd, spec.ratings.vlcd[1]));
}

/** The bias that gives the most contrast at a multiplex rate. */
export function bestBias(multiplex: Registers["multiplex"]): number {
  const contrastOf = (bias: number): number => {
    const { on, off } = offAndOnRms(
      schemeFor({ multiplex, bias, frameInversion: true, inversionLines: 0 }, [0], 1),
    );
    return on / off;
  };
  return sequence(0, biasRatios.length - 1).reduce((best, bias) =>
    contrastOf(bias) > contrastOf(best) ? bias : best,
  );
}

/** Writes both halves of VPR. The low half is cleared first, so that the voltage cannot overshoot between them. */
export function writeVoltage(voltage: number): Message[] {
  const [high, low] = [voltage >> 5, voltage & 0x1f];
  return [
    commands.setVoltageLow({ low: 0 }),
    commands.setVoltageHigh({ high }),
    commands.setVoltageLow({ low }),
  ];
}

/** The settings that take the place of the factory defaults. */
export function ownDrive(settings: Pick<Registers, "voltage" | "bias" | "multiplier">): Message[] {
  const inversion = commands.setInversion({
    frameInversion: true,
    inversionLines: resetRegisters().inversionLines,
  });
  return [
    commands.setMultiplier(settings),
    commands.setBias(settings),
    inversion,
    ...writeVoltage(settings.voltage),
  ];
}
