import type { Pins } from "@lcdkit/core";
import type { Power, Surroundings } from "@lcdkit/core/model";
import {
  columnSupply,
  frameRateStep,
  nominalClock,
  pumpFactor,
  rowReference,
} from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { trimOf } from "./straps.js";

export interface DividerOption {
  /** KRES = (R1 + R2) / R2, by which the module's resistors make VH from VH(reg). 15 by default. */
  readonly dividerRatio?: number;
}

/** The registers that set the drive voltages. */
export type VoltageRegisters = Pick<Registers, "voltage" | "voltageLimit" | "columnVoltage">;

/** What the module adds to them. */
export type Circuit = DividerOption & { readonly pins: Pins };

export function dividerRatioOf({ dividerRatio }: DividerOption): number {
  return dividerRatio ?? spec.ratings.defaultDividerRatio ?? 1;
}

/** Section 8.4. */
export function vcolOf(columnVoltage: number): number {
  return columnSupply.minimum + columnSupply.step * columnVoltage;
}

export function pumpReaches(columnVoltage: number, vdd: number): boolean {
  return vcolOf(columnVoltage) <= pumpFactor * vdd + 1e-9;
}

/** Sections 8.4 to 8.6. `vlcd` is VH - VL, and VL lies as far below VSS as VH does above VCOL. */
export function voltagesOf(
  { voltage, voltageLimit, columnVoltage }: VoltageRegisters,
  circuit: Circuit,
): { vcol: number; vhReg: number; vh: number; vlcd: number } {
  const vcol = vcolOf(columnVoltage);
  const steps = Math.max(0, Math.min(voltage + trimOf(circuit.pins), voltageLimit));
  const vhReg = rowReference.minimum + rowReference.step * steps;
  const vh = vhReg * dividerRatioOf(circuit);
  return { vcol, vhReg, vh, vlcd: Math.max(0, 2 * vh - vcol) };
}

/** Whether the chip makes its own voltages while it is powered up. */
export function hasGenerator({ columnOutput, middleOutput }: Registers, pins: Pins): boolean {
  return !pins.AOFF && columnOutput && middleOutput;
}

function frameRateOf({ frameRate, clock }: Registers, outsideClock: number = nominalClock): number {
  const nominal =
    typeof frameRate === "string" ? Number.parseInt(frameRate, 10) : (frameRate + 1) * frameRateStep;
  return clock === "external" ? (nominal * outsideClock) / nominalClock : nominal;
}

export function powerOf(registers: Registers, surroundings: Surroundings & DividerOption): Power {
  const { pins, clock, vlcd: outside } = surroundings;
  const { vlcd, ...own } = voltagesOf(registers, surroundings);
  const generates = !registers.asleep && hasGenerator(registers, pins);
  const vcol = outside ? own.vcol : 0;
  return {
    awake: !registers.asleep && (registers.clock === "internal" || clock !== undefined),
    switchedOn: registers.displayOn || registers.inverted,
    frameRate: frameRateOf(registers, clock),
    // The pump makes only VCOL, so its reach has a report of its own.
    generator: generates ? { vlcd, reach: Number.POSITIVE_INFINITY } : undefined,
    voltages: generates ? own : { vcol, vhReg: 0, vh: ((outside ?? 0) + vcol) / 2 },
  };
}
