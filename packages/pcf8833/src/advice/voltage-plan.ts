import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { limitsOf, pack, toMessage } from "@lcdkit/core/codec";
import { requireReachable } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { biasRatios, fullDrive, multipliers, partialDrive, voltageStep } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { Pcf8833 } from "../model/chip.js";
import {
  codeInUse,
  fieldOf,
  nameOf,
  type Setting,
  type State,
  settingsOf,
  usesDefaults,
  writtenCode,
} from "../model/settings.js";
import { type DriveMode, driveModeOf, exceeds, offsetOf, reachOf, voltsOf } from "../model/voltage.js";
import {
  biasFor,
  blankState,
  codesFor,
  multiplierFor,
  nearestWithin,
  spanOf,
} from "../model/voltage-codes.js";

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
  if (threshold !== undefined) return biasFor(mode, threshold, spanOf(mode, vdd)[1]);
  throw new InputError("Give the LCD voltage or the liquid crystal's threshold.");
}

/** The least traffic that takes a running generator as near to a voltage as its mode and pump allow. */
export function retune(chip: Chip, wanted: number): Message[] {
  if (!(chip instanceof Pcf8833))
    throw new RangeError(`retune needs a ${spec.title}, not the ${chip.spec.title}.`);
  const { registers, otp, options } = chip;
  if (!registers.generatorOn) return [];
  const state = { registers, otp, options };
  const mode = driveModeOf(registers);
  const [voltage, multiplier] = [codeInUse(state, "voltage"), codeInUse(state, "multiplier")];
  const vlcd = nearestWithin(wanted, spanOf(mode, options.vdd, otp.forceDefaults ? multiplier : undefined));
  const byContrast = codesFor(state, vlcd, registers.contrast, [voltage, voltage]);
  const miss = Math.abs(voltsOf(voltage + byContrast.contrast + offsetOf(state)) - vlcd);
  const codes =
    exceeds(miss, 0) && !otp.forceDefaults ? codesFor(state, vlcd, registers.contrast) : byContrast;
  return [
    ...changeSettings(state, {
      voltage: codes.voltage,
      multiplier: Math.max(multiplier, multiplierFor(mode, vlcd, options.vdd)),
    }),
    ...(codes.contrast === registers.contrast ? [] : [commands.setContrast(codes)]),
  ];
}

/** The traffic that puts these codes in use, and keeps every other setting as it is. None if EFD forbids it. */
function changeSettings(state: State, changes: Partial<Record<Setting, number>>): Message[] {
  const wanted = (setting: Setting): number => changes[setting] ?? codeInUse(state, setting);
  const entries = spec.commands.map((command) => ({ command, settings: settingsOf(command, state) }));
  const isNew = (setting: Setting): boolean => wanted(setting) !== codeInUse(state, setting);
  if (state.otp.forceDefaults || !entries.some(({ settings }) => settings.some(isNew))) return [];
  const writes = entries
    .filter(({ settings }) => settings.some((setting) => wanted(setting) !== writtenCode(state, setting)))
    .map(({ command, settings }) => {
      // Unchecked, because an OTP may hold codes that the encoders refuse.
      const bytes = pack(command, Object.fromEntries(settings.map((setting) => [setting, wanted(setting)])));
      return toMessage(spec.style, bytes, new Uint8Array(0));
    });
  return usesDefaults(state) ? [...writes, commands.setFactoryDefaults({ factoryDefaults: false })] : writes;
}
