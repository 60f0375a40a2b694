import type { Message, Span } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { offAndOnRms, sequence } from "@lcdkit/core/model";
import { clamp } from "./arithmetic.js";
import { setContrast } from "./generated/commands.js";
import { baseVoltage, multipliers, voltageStep } from "./generated/constants.js";
import { resetRegisters } from "./generated/registers.js";
import { createOtp } from "./otp.js";
import { changeSettings, codeInUse, fieldOf, type State } from "./settings.js";
import { type DriveMode, driveModeOf, exceeds, offsetOf, reachOf, voltsOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

// From a wanted voltage back to codes. Hints, the driver and the voltage planner share this.

export interface VoltageCodes {
  readonly multiplier: number;
  readonly voltage: number;
  readonly contrast: number;
}

/** A blank part, just after a reset. */
export function blankState(options: State["options"]): State {
  return { registers: resetRegisters(), otp: createOtp().values, options };
}

/** The voltages that a mode allows and its pump reaches. The span is empty on too low a supply. */
export function spanOf(mode: DriveMode, vdd: number, multiplier: number = multipliers.length - 1): Span {
  return [mode.vlcd[0], Math.min(mode.vlcd[1], reachOf(mode, multiplier, vdd))];
}

/** The code of the least multiplier that reaches a voltage, or else of the greatest. */
export function multiplierFor(mode: DriveMode, vlcd: number, vdd: number): number {
  const code = multipliers.findIndex((_, multiplier) => !exceeds(vlcd, reachOf(mode, multiplier, vdd)));
  return code < 0 ? multipliers.length - 1 : code;
}

/** The codes nearest to a voltage within a span. VCON leaves `contrast` only where VPR runs out. */
export function codesFor(state: State, mode: DriveMode, vlcd: number, contrast: number): VoltageCodes {
  const { vdd } = state.options;
  const vop = vopFor(vlcd, spanOf(mode, vdd));
  const steps = vop - offsetOf(state);
  const voltage = clamp(steps - contrast, ...limitsOf(fieldOf("voltage")));
  return {
    multiplier: multiplierFor(mode, voltsOf(vop), vdd),
    voltage,
    contrast: clamp(steps - voltage, ...limitsOf(fieldOf("contrast"))),
  };
}

/** The RMS voltage of a pixel that is off, for each volt of VLCD. */
export function offShare(mode: DriveMode, bias: number): number {
  const lines = sequence(0, mode.rows - 1);
  return offAndOnRms(schemeOf({ mode, bias, lines, idle: true, frameInversion: true, inversionSlots: 0 }, 1))
    .off;
}

/**
 * The bias, and its VLCD, that hold off pixels at a threshold. Contrast rises with the bias over all
 * that the chip allows, so this is the highest whose voltage can be had.
 */
export function biasFor(mode: DriveMode, threshold: number, vdd: number): { bias: number; vlcd: number } {
  const [, highest] = spanOf(mode, vdd);
  for (let bias: number = mode.bias[1]; ; bias--) {
    const vlcd = threshold / offShare(mode, bias);
    if (vlcd <= highest + voltageStep / 2 || bias === mode.bias[0]) return { bias, vlcd };
  }
}

/** The least traffic that takes a running generator as near to a voltage as its mode and pump allow. */
export function retuning(state: State, vlcd: number): Message[] {
  const { registers, otp, options } = state;
  const mode = driveModeOf(registers);
  const [voltage, multiplier] = [codeInUse(state, "voltage"), codeInUse(state, "multiplier")];
  const vop = vopFor(vlcd, spanOf(mode, options.vdd, otp.forceDefaults ? multiplier : undefined));
  const needed = vop - offsetOf(state) - voltage;
  const contrast = clamp(needed, ...limitsOf(fieldOf("contrast")));
  const codes =
    contrast === needed || otp.forceDefaults
      ? { voltage, contrast }
      : codesFor(state, mode, vlcd, registers.contrast);
  return [
    ...changeSettings(state, {
      voltage: codes.voltage,
      multiplier: Math.max(multiplier, multiplierFor(mode, voltsOf(vop), options.vdd)),
    }),
    ...(codes.contrast === registers.contrast ? [] : [setContrast({ contrast: codes.contrast })]),
  ];
}

function vopFor(vlcd: number, [lowest, highest]: Span): number {
  const vop = Math.round((clamp(vlcd, lowest, highest) - baseVoltage) / voltageStep);
  return exceeds(voltsOf(vop), highest) ? vop - 1 : vop;
}
