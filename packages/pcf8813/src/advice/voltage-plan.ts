import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { nearestSetting, requireReachable, sequence, targetOf } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { clocksInFrame, highestCode, iconRow, pumpFactors, rowsInGroup } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { acrossPages } from "../model/pages.js";
import {
  type Bias,
  biasFault,
  type Conditions,
  codeOf,
  fieldsOf,
  generatorRuns,
  type Multiplier,
  multiplierFor,
  reachOf,
  vlcdAt,
} from "../model/voltage.js";
import { biasesByContrast, strengthenPump, usableCodes, writeCode } from "../model/voltage-codes.js";
import { schemeFor } from "../model/waveform.js";

/** The registers that give a multiplex rate, with the driven rows at the top. */
function rowsFor(multiplex: number): Pick<Registers, "rowMode" | "rowMask"> | undefined {
  const rates: number[] = clocksInFrame.map((entry) => entry.multiplex);
  if (!rates.includes(multiplex)) {
    throw new InputError(`The ${spec.title} cannot drive ${multiplex} rows; it drives ${rates.join(", ")}.`);
  }
  if (multiplex === iconRow + 1) return undefined;
  return { rowMode: "partial", rowMask: 2 ** ((multiplex - 1) / rowsInGroup) - 1 };
}

/** The bias with the most contrast, of those whose levels work at the voltage that they call for. */
function biasAndTarget(request: VoltageRequest, multiplex: number): { bias: Bias; target: number } {
  const lines = sequence(0, multiplex - 1);
  const choices = biasesByContrast(multiplex).map(({ bias }) => ({
    bias,
    target: targetOf(request, (vlcd) => schemeFor(lines, bias, vlcd)),
  }));
  const works = ({ bias, target }: (typeof choices)[number]): boolean =>
    !biasFault(bias, target, multiplex, request.vdd);
  return choices.reduce((best, choice) => (!works(best) && works(choice) ? choice : best));
}

function strongestMultiplier(): Multiplier {
  return (Object.keys(pumpFactors) as Multiplier[]).reduce((a, b) =>
    pumpFactors[b] > pumpFactors[a] ? b : a,
  );
}

/** Plans with the temperature coefficient that a reset leaves, and an OTP that is blank. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { temperature, vdd, multiplex = iconRow + 1 } = request;
  const reset = resetRegisters();
  const rows = rowsFor(multiplex);
  const { bias, target } = biasAndTarget(request, multiplex);

  const conditions: Conditions = { coefficient: reset.temperatureCoefficient, temperature, calibration: 0 };
  const voltsOf = (code: number): number => vlcdAt(code, conditions);
  const codes = sequence(1, highestCode);
  const step = voltsOf(1) - voltsOf(0);
  requireReachable(spec.title, target, codes.map(voltsOf), step);
  // Rounding must not take a voltage past the rating, or past the pump's reach.
  const limits = [spec.ratings.vlcd[1], reachOf(strongestMultiplier(), vdd)].filter(
    (limit) => limit >= target,
  );
  const within = codes.filter((code) => code === codes[0] || voltsOf(code) <= Math.min(...limits));
  const code = nearestSetting(within, voltsOf, target);
  const multiplier = multiplierFor(voltsOf(code), vdd) ?? strongestMultiplier();

  const registers = { bias, multiplier, ...fieldsOf(code), ...rows };
  const messages = [
    commands.setFunction({ ...reset, asleep: false, page: "extended" }),
    commands.setMultiplier(registers),
    commands.setBias(registers),
    ...(rows ? [commands.setRowMask(rows), commands.setRowMode(rows)] : []),
    commands.setVoltage(registers),
    commands.setFunction({ ...reset, asleep: false }),
    commands.setVoltageRange(registers),
    commands.setDisplayMode({ displayMode: "normal" }),
  ];
  const pump = { multiplier: pumpFactors[multiplier], reach: Number(reachOf(multiplier, vdd).toFixed(6)) };
  return { target, vlcd: voltsOf(code), step, multiplex, bias, ...pump, registers, messages };
}

/** The OTP is out of sight, but its calibration shows in the voltage that the chip gives. */
function conditionsOf(chip: Chip, registers: Readonly<Registers>): Conditions {
  const { temperature = 25 } = chip.options;
  const plain = { coefficient: registers.temperatureCoefficient, temperature, calibration: 0 };
  const step = vlcdAt(1, plain) - vlcdAt(0, plain);
  return {
    ...plain,
    calibration: Math.round((chip.display().vlcd - vlcdAt(codeOf(registers), plain)) / step),
  };
}

export function retune(chip: Chip, vlcd: number): Message[] {
  const registers: Registers = { ...resetRegisters(), ...chip.state() };
  if (!generatorRuns(registers)) return [];
  const { vdd = 3 } = chip.options;
  const conditions = conditionsOf(chip, registers);
  const codes = usableCodes(conditions, vdd);
  if (codes.length === 0) return [];
  const code = nearestSetting(codes, (candidate) => vlcdAt(candidate, conditions), vlcd);

  const { voltage, voltageRange } = fieldsOf(code);
  const changes = { basic: voltageRange !== registers.voltageRange, extended: voltage !== registers.voltage };
  const steps = writeCode(code).filter(([page]) => changes[page]);
  const pump = strengthenPump(registers.multiplier, vlcdAt(code, conditions), vdd);
  // The multiplier goes beside VPR, which is on the same page.
  return acrossPages(registers, voltageRange === "low" ? [...steps, ...pump] : [...pump, ...steps]);
}
