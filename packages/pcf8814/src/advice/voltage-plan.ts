import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { requireReachable, targetOf } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { biasRatios, multiplexRates, otpLayout, pumpFactors, voltageLaw } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import {
  bestBias,
  compensationOf,
  multiplierFor,
  ownDrive,
  vlcdAt,
  voltageFor,
  writeVoltage,
} from "../model/voltage.js";
import { rateOf, schemeFor } from "../model/waveform.js";

/** Plans with the factory defaults switched off, no calibration and no temperature compensation. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { vdd, multiplex: rows = spec.geometry.height } = request;
  const rates = Object.keys(multiplexRates) as Registers["multiplex"][];
  const multiplex = rates.find((rate) => rateOf(rate).rows === rows);
  if (!multiplex) {
    const known = rates.map((rate) => rateOf(rate).rows).join(", ");
    throw new InputError(`The ${spec.title} cannot drive ${rows} rows; it drives ${known}.`);
  }
  const bias = bestBias(multiplex);
  const target = targetOf(request, (vlcd) => schemeFor({ ...resetRegisters(), multiplex, bias }, [0], vlcd));
  requireReachable(spec.title, target, [voltageLaw.least, spec.ratings.vlcd[1]], voltageLaw.step);
  const voltage = voltageFor(target);
  const multiplier = multiplierFor(vlcdAt(voltage), vdd);
  const messages = [
    commands.setMultiplex({ multiplex }),
    ...ownDrive({ voltage, bias, multiplier }),
    commands.setFactoryDefaults({ useFactoryDefaults: false }),
    commands.setGenerator({ generatorOn: true }),
    commands.setAllPixelsOn({ allPixelsOn: false }),
    commands.setDisplayOn({ displayOn: true }),
  ];
  return {
    target,
    vlcd: vlcdAt(voltage),
    step: voltageLaw.step,
    multiplex: rows,
    bias: `1/${Number((rateOf(multiplex).rowsAtOnce * (biasRatios[bias] ?? 1)).toFixed(2))}`,
    multiplier: pumpFactors[multiplier],
    reach: Number((pumpFactors[multiplier] * vdd).toFixed(6)),
    registers: { voltage, bias, multiplier, multiplex },
    messages,
  };
}

/** Under the factory defaults no command moves the voltage, so it takes over their bias and switches them off. */
export function retune(chip: Chip, vlcd: number): Message[] {
  const registers: Registers = { ...resetRegisters(), ...chip.state() };
  if (!registers.generatorOn) return [];
  const { vdd = 3, temperature = 25, otp = {} } = chip.options;
  const offset = (otp.calibration ?? 0) + compensationOf(registers, temperature);
  const voltage = voltageFor(vlcd, offset);
  const multiplier = multiplierFor(vlcdAt(voltage, offset), vdd);
  if (registers.useFactoryDefaults) {
    const bias = otp.bias ?? otpLayout[1].initial;
    return [
      ...ownDrive({ voltage, bias, multiplier }),
      commands.setFactoryDefaults({ useFactoryDefaults: false }),
    ];
  }
  const isWeak = pumpFactors[registers.multiplier] < pumpFactors[multiplier];
  return [...(isWeak ? [commands.setMultiplier({ multiplier })] : []), ...writeVoltage(voltage)];
}
