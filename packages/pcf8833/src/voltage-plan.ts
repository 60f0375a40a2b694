import {
  type Chip,
  formatVolts,
  InputError,
  type Message,
  type VoltagePlan,
  type VoltageRequest,
} from "@lcdkit/core";
import { requireReachable } from "@lcdkit/core/model";
import { Pcf8833 } from "./chip.js";
import * as commands from "./generated/commands.js";
import { biasRatios, fullDrive, multipliers, partialDrive, voltageStep } from "./generated/constants.js";
import { spec } from "./generated/spec.js";
import { nameOf } from "./settings.js";
import { biasFor, blankState, codesFor, retuning, spanOf } from "./tuning.js";
import { type DriveMode, offsetOf, voltsOf } from "./voltage.js";

export function planVoltage(request: VoltageRequest): VoltagePlan {
  const mode = modeFor(request.multiplex ?? fullDrive.rows);
  const { bias, vlcd: target } = targetOf(request, mode);
  const [lowest, highest] = spanOf(mode, request.vdd);
  const title = `${spec.title} at 1:${mode.rows}`;
  if (highest < lowest) {
    throw new InputError(
      `The ${title} needs at least ${formatVolts(lowest)}; from ${formatVolts(request.vdd)} its pump reaches ${formatVolts(highest)}.`,
    );
  }
  requireReachable(title, target, [lowest, highest], voltageStep);
  const state = blankState(request);
  const { multiplier, voltage, contrast } = codesFor(state, mode, target, 0);
  const registers = {
    multiplier: nameOf("multiplier", multiplier),
    bias: nameOf("bias", bias),
    voltage,
    contrast,
  };
  return {
    target,
    vlcd: Number(voltsOf(voltage + contrast + offsetOf(state)).toFixed(6)),
    step: voltageStep,
    multiplex: mode.rows,
    bias: `F/Gmax = ${biasRatios[bias]}`,
    multiplier: multipliers[multiplier],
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

export function retune(chip: Chip, vlcd: number): Message[] {
  if (!(chip instanceof Pcf8833))
    throw new RangeError(`retune needs a ${spec.title}, not a ${chip.spec.title}.`);
  const { registers, otp, options } = chip;
  return registers.generatorOn ? retuning({ registers, otp, options }, vlcd) : [];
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
