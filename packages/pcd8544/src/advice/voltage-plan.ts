import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { nearestSetting, requireReachable, targetOf } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { usualSetting, voltageLaw } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { onPage } from "../model/pages.js";
import { schemeFor, vlcdAt, voltagesUpTo } from "../model/voltage.js";

/** Plans with the best bias for 48 rows, and the temperature coefficient that a reset leaves. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { height } = spec.geometry;
  const { temperature, multiplex = height } = request;
  if (multiplex !== height)
    throw new InputError(`The ${spec.title} cannot drive ${multiplex} rows; it always drives ${height}.`);
  const awake = { ...resetRegisters(), asleep: false };
  const [{ bias }, { step }] = [usualSetting, voltageLaw];
  const target = targetOf(request, (vlcd) => schemeFor(bias, vlcd));
  const voltsOf = (voltage: number): number => vlcdAt(voltage, awake.temperatureCoefficient, temperature);
  const upTo = (limit: number): number[] => voltagesUpTo(limit, awake.temperatureCoefficient, temperature);
  requireReachable(spec.title, target, upTo(Infinity).map(voltsOf), step);
  // Rounding must not take a voltage past the rating.
  const [, highest] = spec.ratings.vlcd;
  const registers = {
    bias,
    voltage: nearestSetting(upTo(target > highest ? Infinity : highest), voltsOf, target),
  };
  const messages = [
    ...onPage(awake, "extended", commands.setBias(registers), commands.setVoltage(registers)),
    commands.setDisplayMode({ displayMode: "normal" }),
  ];
  return { target, vlcd: voltsOf(registers.voltage), step, multiplex, bias, registers, messages };
}

export function retune(chip: Chip, vlcd: number): Message[] {
  const registers: Registers = { ...resetRegisters(), ...chip.state() };
  if (registers.asleep || registers.voltage === 0) return [];
  const conditions = [registers.temperatureCoefficient, chip.options.temperature ?? 25] as const;
  const allowed = voltagesUpTo(spec.ratings.vlcd[1], ...conditions);
  const voltage = nearestSetting(allowed, (candidate) => vlcdAt(candidate, ...conditions), vlcd);
  return onPage(registers, "extended", commands.setVoltage({ voltage }));
}
