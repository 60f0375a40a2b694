import { InputError, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { limitsOf } from "@lcdkit/core/codec";
import { requireReachable } from "@lcdkit/core/model";
import * as commands from "./generated/commands.js";
import { biasRatios, fullDrive, multipliers, partialDrive, voltageStep } from "./generated/constants.js";
import { spec } from "./generated/spec.js";
import { fieldOf, nameOf, type State } from "./settings.js";
import { biasFor, blankState, codesFor, multiplierFor, nearestWithin, spanOf } from "./tuning.js";
import { type DriveMode, exceeds, offsetOf, reachOf, voltsOf } from "./voltage.js";

/** Plans any voltage that the registers can give. Whether it is safe is for the model to say. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const mode = modeFor(request.multiplex ?? fullDrive.rows);
  const { bias, vlcd: target } = targetOf(request, mode);
  const state = blankState(request);
  requireReachable(spec.title, target, [extremeOf(state, 0), extremeOf(state, 1)], voltageStep);
  // Rounding must not take a voltage that the pump reaches beyond it.
  const [, safe] = spanOf(mode, request.vdd);
  const { voltage, contrast } = codesFor(
    state,
    exceeds(target, safe) ? target : nearestWithin(target, [0, safe]),
    0,
  );
  const vlcd = Number(voltsOf(voltage + contrast + offsetOf(state)).toFixed(6));
  const multiplier = multiplierFor(mode, vlcd, request.vdd);
  const registers = {
    multiplier: nameOf("multiplier", multiplier),
    bias: nameOf("bias", bias),
    voltage,
    contrast,
  };
  return {
    target,
    vlcd,
    step: voltageStep,
    multiplex: mode.rows,
    bias: `F/Gmax = ${biasRatios[bias]}`,
    multiplier: multipliers[multiplier],
    reach: Number(reachOf(mode, multiplier, request.vdd).toFixed(6)),
    registers,
    messages: [
      commands.setFactoryDefaults({ factoryDefaults: false }),
      commands.setMultiplier(registers),
      commands.setBias(registers),
      commands.setVoltage(registers),
      ...(contrast === 0 ? [] : [commands.setContrast(registers)]),
      ...(mode === partialDrive ? [commands.partialMode()] : []),
      commands.sleepOut(),
    ],
  };
}

/** VLCD with VPR and VCON both at their lowest (0) or their highest (1). */
function extremeOf(state: State, end: 0 | 1): number {
  return voltsOf(limitsOf(fieldOf("voltage"))[end] + limitsOf(fieldOf("contrast"))[end] + offsetOf(state));
}

function modeFor(multiplex: number): DriveMode {
  const mode = [fullDrive, partialDrive].find(({ rows }) => rows === multiplex);
  if (mode) return mode;
  throw new InputError(
    `The ${spec.title} drives ${fullDrive.rows} rows, or ${partialDrive.rows} in partial mode, not ${multiplex}.`,
  );
}

function targetOf({ vlcd, threshold, vdd }: VoltageRequest, mode: DriveMode): { bias: number; vlcd: number } {
  if (vlcd !== undefined) return { bias: mode.bias[1], vlcd };
  if (threshold !== undefined) return biasFor(mode, threshold, vdd);
  throw new InputError("Give the LCD voltage or the crystal's threshold.");
}
