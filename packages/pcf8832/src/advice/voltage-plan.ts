import {
  type Chip,
  formatVolts,
  InputError,
  type Message,
  type Span,
  type VoltagePlan,
  type VoltageRequest,
} from "@lcdkit/core";
import { requireReachable, sequence } from "@lcdkit/core/model";
import { areaMessages, halvesOf, initialSequence } from "../driver/sequences.js";
import * as commands from "../generated/commands.js";
import { columnSupply, leastMultiplex, rowReference } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { type Circuit, dividerRatioOf, hasGenerator, pumpReaches, voltagesOf } from "../model/voltage.js";
import {
  bestSetting,
  nearestWith,
  offRms,
  settingOf,
  stepOf,
  vlcdAtThreshold,
  voltageMessages,
} from "../model/voltage-codes.js";

const temperatureNote =
  "The chip changes its voltage with temperature, but the datasheet does not say by how much. The model leaves that out.";

function dividerNote(circuit: Circuit): string {
  const ratio = `The voltage depends on the module's resistors: KRES = (R1 + R2) / R2`;
  return circuit.dividerRatio === undefined
    ? `${ratio}. These values assume that KRES is ${dividerRatioOf(circuit)}, and a greater ratio gives a higher voltage. Give your module's ratio with --divider-ratio.`
    : `${ratio}. These values are right only if KRES is ${circuit.dividerRatio}.`;
}

/** The plan has no `reach`, because the pump makes only VCOL. That goes past the pump only where no other VCOL will do. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { height } = spec.geometry;
  const { multiplex = height, vdd, pins = {} } = request;
  if (!(Number.isInteger(multiplex) && multiplex >= leastMultiplex && multiplex <= height))
    throw new InputError(`The ${spec.title} drives ${leastMultiplex} to ${height} rows, not ${multiplex}.`);
  if (pins.AOFF)
    throw new InputError(`With the AOFF pin high, the ${spec.title} takes its voltages from outside.`);
  const circuit = { pins, dividerRatio: request.dividerRatio };
  const all = sequence(0, columnSupply.steps);
  const pumped = all.filter((code) => pumpReaches(code, vdd));
  const spanWith = (codes: number[]): Span => spanOf(request, multiplex, codes, circuit);
  const targetWith = targetOf(request, multiplex, spanWith(all), stepOf(circuit));
  const isMet = isWithin(request, spanWith(pumped), stepOf(circuit));
  const setting = bestSetting(targetWith, multiplex, circuit, isMet ? pumped : all);
  const { vlcd, vcol, vh } = voltagesOf(setting, circuit);
  const partial = multiplex < height;
  return {
    target: targetWith(vcol),
    vlcd,
    step: stepOf(circuit),
    multiplex,
    bias: `1/${(vh / (vcol / 2)).toFixed(1)}`,
    registers: setting,
    notes: [dividerNote(circuit), temperatureNote],
    followsTemperature: false,
    messages: [
      ...initialSequence(),
      ...voltageMessages(setting),
      ...(partial ? areaMessages(halvesOf(0, multiplex - 1)) : []),
      commands.setPower({ asleep: false, readBack: false }),
      commands.setDisplay({ displayOn: true, inverted: false, partial, scrolling: false }),
    ],
  };
}

/** The least and most of what the request names, VLCD or a threshold, with some values of VPC. */
function spanOf({ vlcd }: VoltageRequest, multiplex: number, codes: number[], circuit: Circuit): Span {
  const values = codes
    .flatMap((code) => sequence(0, rowReference.steps).map((voltage) => settingOf(voltage, code, circuit)))
    .map((setting) => voltagesOf(setting, circuit))
    .map((voltages) => (vlcd === undefined ? offRms(voltages, multiplex) : voltages.vlcd));
  return [Math.min(...values), Math.max(...values)];
}

function isWithin({ vlcd, threshold = 0 }: VoltageRequest, [lowest, highest]: Span, step: number): boolean {
  const [wanted, margin] = vlcd === undefined ? [threshold, 0] : [vlcd, step / 2];
  return wanted >= lowest - margin && wanted <= highest + margin;
}

/** The VLCD that the request asks for with each VCOL. Refuses a request outside the span. */
function targetOf(
  request: VoltageRequest,
  multiplex: number,
  span: Span,
  step: number,
): (vcol: number) => number {
  const { vlcd, threshold } = request;
  if (vlcd !== undefined) {
    requireReachable(spec.title, vlcd, span, step);
    return () => vlcd;
  }
  if (threshold === undefined)
    throw new InputError("Give the LCD voltage or the liquid crystal's threshold.");
  if (isWithin(request, span, step)) return (vcol) => vlcdAtThreshold(threshold, vcol, multiplex);
  throw new InputError(
    `The ${spec.title} cannot keep the pixels that are off at ${formatVolts(threshold)}. With ${multiplex} rows it reaches ${span.map(formatVolts).join(" to ")}.`,
  );
}

/** Keeps VCOL, and raises the limit only if it is in the way. */
export function retune(chip: Chip, vlcd: number): Message[] {
  const registers = chip.state() as unknown as Registers;
  const { pins = {} } = chip.options;
  if (!hasGenerator(registers, pins)) return [];
  const circuit = { ...chip.options, pins };
  const setting = nearestWith(registers.columnVoltage, vlcd, circuit);
  const withOldLimit = { ...setting, voltageLimit: registers.voltageLimit };
  const isCapped = voltagesOf(withOldLimit, circuit).vh < voltagesOf(setting, circuit).vh;
  return [commands.setVoltage(setting), ...(isCapped ? [commands.setVoltageLimit(setting)] : [])];
}
