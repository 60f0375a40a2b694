import type { Power } from "@lcdkit/core/model";
import {
  baseVoltage,
  frameRateSegments,
  fullDrive,
  highestVop,
  multipliers,
  oscillatorFrequency,
  partialDrive,
  sensor,
  slopeFactors,
  voltageStep,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { clamp } from "./arithmetic.js";
import { codeInUse, type Setting, type State } from "./settings.js";

export type DriveMode = typeof fullDrive | typeof partialDrive;

const dividers = ["dividerA", "dividerB", "dividerC", "dividerD"] as const;

export function driveModeOf({ mode }: Pick<Registers, "mode">): DriveMode {
  return mode === "partial" ? partialDrive : fullDrive;
}

/** TD, as RDTEMP gives it (Equation 12). */
export function temperatureCode(celsius: number): number {
  return clamp(Math.floor((celsius - sensor.zero) / sensor.step), 0, sensor.highestCode);
}

/** What temperature and calibration add to the steps that the host asks for. */
export function offsetOf(state: State): number {
  return state.otp.calibration + (state.registers.voltageCompensated ? temperatureOffset(state) : 0);
}

/** VLCD at a sum of steps (section 15.1). */
export function voltsOf(vop: number): number {
  return baseVoltage + clamp(vop, 0, highestVop) * voltageStep;
}

export function reachOf(mode: DriveMode, multiplier: number, vdd: number): number {
  return (multipliers[multiplier] ?? 0) * mode.secondPump * vdd;
}

export function hasClock({ registers, options }: State): boolean {
  return !registers.asleep && (!registers.externalClock || options.clock !== undefined);
}

export function frameRateOf(state: State): number {
  const { registers, options } = state;
  const segment = dividers[frameRateSegments.filter((celsius) => options.temperature >= celsius).length];
  const divider = registers.idle ? "idleDivider" : (registers.frameRateCompensated && segment) || "dividerB";
  const clock = (registers.externalClock && options.clock) || oscillatorFrequency;
  return clock / (spec.geometry.height * Math.max(1, codeInUse(state, divider)));
}

/** What the generator is asked for, and what its pump can give, whether or not it runs. */
export function generatorOf(state: State): NonNullable<Power["generator"]> {
  const { registers, options } = state;
  return {
    vlcd: voltsOf(codeInUse(state, "voltage") + registers.contrast + offsetOf(state)),
    reach: reachOf(driveModeOf(registers), codeInUse(state, "multiplier"), options.vdd),
  };
}

export function powerOf(state: State): Power {
  const { displayOn, generatorOn } = state.registers;
  const awake = hasClock(state);
  const generator = awake && generatorOn ? generatorOf(state) : undefined;
  return { awake, switchedOn: displayOn, generator, frameRate: frameRateOf(state) };
}

/** Sums of steps are a little off, so a voltage that is just on a limit must count as within it. */
export function exceeds(volts: number, limit: number): boolean {
  return volts > limit + 1e-6;
}

/** TD, held within the segments. */
function compensatedCode({ options }: State): number {
  return Math.min(temperatureCode(options.temperature), sensor.segments * sensor.segmentCodes - 1);
}

/** VT (Table 67): each segment adds its slope for the codes that lie between TD and the middle. */
function temperatureOffset(state: State): number {
  const { segmentCodes, segments } = sensor;
  const cold = (segmentCodes * segments) / 2 - compensatedCode(state);
  const part = (slope: Setting, codes: number): number =>
    (slopeFactors[codeInUse(state, slope)] ?? 0) * clamp(codes, 0, segmentCodes);
  const rise = part("slopeB", cold) + part("slopeA", cold - segmentCodes);
  const fall = part("slopeC", -cold) + part("slopeD", -cold - segmentCodes);
  return Math.round(rise - fall);
}
