import { offAndOnRms, sequence } from "@lcdkit/core/model";
import { setMultiplier, setVoltage, setVoltageRange } from "../generated/commands.js";
import { biasSteps, highestCode, lowestGenerated } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import type { PagedMessage } from "./pages.js";
import {
  type Bias,
  type Conditions,
  fieldsOf,
  type Multiplier,
  multiplierFor,
  reachOf,
  vlcdAt,
} from "./voltage.js";
import { schemeFor } from "./waveform.js";

// Choices that the driver, the voltage planner and the hints share.

/** The voltage codes that stay within the generator's ratings and the pump's reach, in rising order. */
export function usableCodes(conditions: Conditions, vdd: number): number[] {
  return sequence(1, highestCode).filter((code) => {
    const vlcd = vlcdAt(code, conditions);
    return vlcd >= lowestGenerated && vlcd <= spec.ratings.vlcd[1] && multiplierFor(vlcd, vdd) !== undefined;
  });
}

export interface RatedBias {
  readonly bias: Bias;
  /** The RMS voltages of a pixel, as fractions of VLCD. */
  readonly off: number;
  readonly on: number;
}

/** Every bias, from the one that gives the most contrast at this multiplex rate to the one that gives least. */
export function biasesByContrast(multiplex: number): RatedBias[] {
  const lines = sequence(0, multiplex - 1);
  return (Object.keys(biasSteps) as Bias[])
    .map((bias) => ({ bias, ...offAndOnRms(schemeFor(lines, bias, 1)) }))
    .sort((a, b) => b.on / b.off - a.on / a.off);
}

/** Raises the multiplier if the present one does not reach a voltage, and another does. */
export function strengthenPump(present: Multiplier, vlcd: number, vdd: number): PagedMessage[] {
  const multiplier = reachOf(present, vdd) < vlcd && multiplierFor(vlcd, vdd);
  return multiplier ? [["extended", setMultiplier({ multiplier })]] : [];
}

/** Writes both halves of a voltage code, in the order that does not overshoot when the range changes. */
export function writeCode(code: number): PagedMessage[] {
  const fields = fieldsOf(code);
  const range: PagedMessage = ["basic", setVoltageRange(fields)];
  const voltage: PagedMessage = ["extended", setVoltage(fields)];
  return fields.voltageRange === "low" ? [range, voltage] : [voltage, range];
}
