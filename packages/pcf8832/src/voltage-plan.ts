import {
  type Chip,
  formatVolts,
  InputError,
  type Message,
  type VoltagePlan,
  type VoltageRequest,
} from "@lcdkit/core";
import { requireReachable } from "@lcdkit/core/model";
import * as commands from "./generated/commands.js";
import { columnSupply, leastMultiplex, pumpFactor } from "./generated/constants.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
import { areaMessages, halvesOf, initialSequence } from "./sequences.js";
import {
  bestSetting,
  nearestWith,
  offRms,
  reachableColumnVoltages,
  settingsWith,
  stepOf,
  vlcdAtThreshold,
  voltageMessages,
} from "./tuning.js";
import { type Circuit, hasGenerator, vcolOf, voltagesOf } from "./voltage.js";

export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { height } = spec.geometry;
  const { multiplex = height, vdd, pins = {} } = request;
  if (!(Number.isInteger(multiplex) && multiplex >= leastMultiplex && multiplex <= height))
    throw new InputError(`The ${spec.title} drives ${leastMultiplex} to ${height} rows, not ${multiplex}.`);
  if (pins.AOFF) throw new InputError(`With AOFF high, the ${spec.title} takes its voltages from outside.`);
  const circuit = { pins, vdd };
  const targetWith = targetOf(request, multiplex, circuit);
  const setting = bestSetting(targetWith, multiplex, circuit);
  const { vlcd, vcol, vh } = voltagesOf(setting, circuit);
  const partial = multiplex < height;
  return {
    target: targetWith(vcol),
    vlcd,
    step: stepOf(circuit),
    multiplex,
    bias: `1/${(vh / (vcol / 2)).toFixed(1)}`,
    registers: setting,
    messages: [
      ...initialSequence(),
      ...voltageMessages(setting),
      ...(partial ? areaMessages(halvesOf(0, multiplex - 1)) : []),
      commands.setPower({ asleep: false, readBack: false }),
      commands.setDisplay({ displayOn: true, inverted: false, partial, scrolling: false }),
    ],
  };
}

/** The VLCD that the request asks for with each VCOL. Refuses a request that no setting meets. */
function targetOf(
  { vlcd, threshold }: VoltageRequest,
  multiplex: number,
  circuit: Circuit,
): (vcol: number) => number {
  const reachable = reachableColumnVoltages(circuit.vdd)
    .flatMap((code) => settingsWith(code, circuit))
    .map((setting) => voltagesOf(setting, circuit));
  if (reachable.length === 0) {
    const least = formatVolts(columnSupply.minimum / pumpFactor);
    throw new InputError(`The pump needs at least ${least} to make ${formatVolts(vcolOf(0))} for VCOL.`);
  }
  if (vlcd !== undefined) {
    requireReachable(
      spec.title,
      vlcd,
      reachable.map((voltages) => voltages.vlcd),
      stepOf(circuit),
    );
    return () => vlcd;
  }
  if (threshold === undefined) throw new InputError("Give the LCD voltage or the crystal's threshold.");
  const thresholds = reachable.map((voltages) => offRms(voltages, multiplex));
  const [lowest, highest] = [Math.min(...thresholds), Math.max(...thresholds)];
  if (threshold >= lowest && threshold <= highest)
    return (vcol) => vlcdAtThreshold(threshold, vcol, multiplex);
  throw new InputError(
    `The ${spec.title} cannot hold off pixels at ${formatVolts(threshold)}; at 1:${multiplex} it reaches ${formatVolts(lowest)} to ${formatVolts(highest)}.`,
  );
}

/** Keeps VCOL, and raises the limit only if it is in the way. */
export function retune(chip: Chip, vlcd: number): Message[] {
  const registers = chip.state() as unknown as Registers;
  const { pins = {}, vdd = 0 } = chip.options;
  if (!hasGenerator(registers, pins)) return [];
  const circuit = { ...chip.options, pins, vdd };
  const setting = nearestWith(registers.columnVoltage, vlcd, circuit);
  const withOldLimit = { ...setting, voltageLimit: registers.voltageLimit };
  const isCapped = voltagesOf(withOldLimit, circuit).vh < voltagesOf(setting, circuit).vh;
  return [commands.setVoltage(setting), ...(isCapped ? [commands.setVoltageLimit(setting)] : [])];
}
