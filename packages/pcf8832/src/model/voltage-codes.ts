import type { Message } from "@lcdkit/core";
import { sequence } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { columnSupply, rowReference } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { trimOf } from "./straps.js";
import { type Circuit, dividerRatioOf, type VoltageRegisters, vcolOf, voltagesOf } from "./voltage.js";

// From wanted voltages to register values, for the driver and the voltage planner. The bias is not
// a register here: it is the ratio of two voltages that are set apart.

/** VPR and VPC, with the limit raised only where it would be in the way. */
export function settingOf(voltage: number, columnVoltage: number, { pins }: Circuit): VoltageRegisters {
  const needed = Math.min(voltage + trimOf(pins), rowReference.steps);
  return { voltage, columnVoltage, voltageLimit: Math.max(resetRegisters().voltageLimit, needed) };
}

/** The VLCD between neighbouring values of VPR. */
export function stepOf(circuit: Circuit): number {
  return 2 * rowReference.step * dividerRatioOf(circuit);
}

/** The row voltage that comes nearest to a VLCD, with one VCOL. */
export function nearestWith(columnVoltage: number, vlcd: number, circuit: Circuit): VoltageRegisters {
  const { vh, vcol } = voltagesOf({ voltage: 0, voltageLimit: 0, columnVoltage }, circuit);
  const steps = Math.round((vlcd + vcol - 2 * vh) / stepOf(circuit)) - trimOf(circuit.pins);
  return settingOf(Math.max(0, Math.min(steps, rowReference.steps)), columnVoltage, circuit);
}

/** The RMS voltage across a pixel that is off. Rows swing VLCD / 2 about VM, and columns VCOL / 2. */
export function offRms({ vlcd, vcol }: { vlcd: number; vcol: number }, multiplex: number): number {
  return Math.sqrt(((vlcd - vcol) ** 2 + (multiplex - 1) * vcol ** 2) / multiplex) / 2;
}

/** The VLCD at which `offRms` is the threshold, or as near to it as this VCOL allows. */
export function vlcdAtThreshold(threshold: number, vcol: number, multiplex: number): number {
  return vcol + Math.sqrt(Math.max(0, 4 * multiplex * threshold ** 2 - (multiplex - 1) * vcol ** 2));
}

/**
 * Gives each VCOL the VLCD that it should have, and picks the pair with the most
 * contrast among those that the registers can give; failing that, the one that comes nearest.
 */
export function bestSetting(
  targetWith: (vcol: number) => number,
  multiplex: number,
  circuit: Circuit,
  columnVoltages: readonly number[] = sequence(0, columnSupply.steps),
): VoltageRegisters {
  const candidates = columnVoltages.map((code) => {
    const vcol = vcolOf(code);
    const target = targetWith(vcol);
    const setting = nearestWith(code, target, circuit);
    const miss = Math.max(Math.abs(voltagesOf(setting, circuit).vlcd - target), stepOf(circuit) / 2);
    // Contrast peaks where VLCD / VCOL is the root of the multiplex rate, and falls alike to both sides.
    return { setting, cost: 1e6 * miss + Math.abs(Math.log(target / vcol / Math.sqrt(multiplex))) };
  });
  return candidates.reduce((best, other) => (other.cost < best.cost ? other : best)).setting;
}

export function voltageMessages(setting: VoltageRegisters): Message[] {
  return [
    commands.setVoltage(setting),
    commands.setVoltageLimit(setting),
    commands.setColumnVoltage(setting),
  ];
}
