import type { Span } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { offAndOnRms, sequence } from "@lcdkit/core/model";
import { baseVoltage, multipliers, voltageStep } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { clamp } from "./arithmetic.js";
import { createOtp } from "./otp.js";
import { fieldOf, type State } from "./settings.js";
import { type DriveMode, exceeds, offsetOf, reachOf, voltsOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

// From a wanted voltage back to codes. Hints, the driver and the voltage planner share this.

/** A blank part, just after a reset. */
export function blankState(options: State["options"]): State {
  return { registers: resetRegisters(), otp: createOtp().values, options };
}

/** The voltages that a mode allows and its pump reaches. The span is empty on too low a supply. */
export function spanOf(mode: DriveMode, vdd: number, multiplier: number = multipliers.length - 1): Span {
  return [mode.vlcd[0], Math.min(mode.vlcd[1], reachOf(mode, multiplier, vdd))];
}

/** The volts that temperature compensation adds if the chip cools to the lowest rated temperature. */
export function coldRise(state: State): number {
  const cold = { ...state, options: { ...state.options, temperature: spec.ratings.temperature[0] } };
  return (offsetOf(cold) - offsetOf(state)) * voltageStep;
}

/** The code of the least multiplier that reaches a voltage, or else of the greatest. */
export function multiplierFor(mode: DriveMode, vlcd: number, vdd: number): number {
  const code = multipliers.findIndex((_, multiplier) => !exceeds(vlcd, reachOf(mode, multiplier, vdd)));
  return code < 0 ? multipliers.length - 1 : code;
}

/** The nearest voltage that the generator has within a span. */
export function nearestWithin(vlcd: number, [lowest, highest]: Span): number {
  const vop = vopFor(clamp(vlcd, lowest, highest));
  return voltsOf(exceeds(voltsOf(vop), highest) ? vop - 1 : vop);
}

/** The VPR and VCON nearest to a voltage. VCON leaves `contrast` only where VPR runs out of `voltages`. */
export function codesFor(
  state: State,
  vlcd: number,
  contrast: number,
  voltages: Span = limitsOf(fieldOf("voltage")),
): { voltage: number; contrast: number } {
  const steps = vopFor(vlcd) - offsetOf(state);
  const voltage = clamp(steps - contrast, ...voltages);
  return { voltage, contrast: clamp(steps - voltage, ...limitsOf(fieldOf("contrast"))) };
}

/** The RMS voltage of a pixel that is off, for each volt of VLCD. */
export function offShare(mode: DriveMode, bias: number): number {
  const lines = sequence(0, mode.rows - 1);
  return offAndOnRms(schemeOf({ mode, bias, lines, idle: true, frameInversion: true, inversionSlots: 0 }, 1))
    .off;
}

/**
 * The bias, and its VLCD, that hold off pixels at a threshold. Contrast rises with the bias over all
 * that the chip allows, so this is the highest whose voltage is not above `highest`.
 */
export function biasFor(mode: DriveMode, threshold: number, highest: number): { bias: number; vlcd: number } {
  for (let bias: number = mode.bias[1]; ; bias--) {
    const vlcd = threshold / offShare(mode, bias);
    if (vlcd <= highest + voltageStep / 2 || bias === mode.bias[0]) return { bias, vlcd };
  }
}

function vopFor(vlcd: number): number {
  return Math.round((vlcd - baseVoltage) / voltageStep);
}
