import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { requireReachable, targetOf } from "@lcdkit/core/model";
import {
  exitPowerSave,
  setDisplayOn,
  setGenerator,
  setOscillator,
  setPartialDisplay,
} from "../generated/commands.js";
import { multiplexRates } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { Pcf8811 } from "../model/chip.js";
import { conditionsOf, factorOf, multiplierOf, stepOf, voltsOf } from "../model/voltage.js";
import {
  changeMessages,
  multiplierFor,
  multiplierMessage,
  reachOf,
  settingNear,
  settingsOf,
  voltageMessages,
} from "../model/voltage-codes.js";
import { schemeAtRate } from "../model/waveform.js";

/** The chip picks the bias itself, from the multiplex rate, whose default the DS0 pin gives. The OTP is taken to be blank. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { multiplex: activeRows = resetRegisters(request.pins).activeRows, vdd } = request;
  const selection = multiplexRates.find(({ rate }) => rate === activeRows);
  if (!selection) {
    const rates = multiplexRates.map(({ rate }) => rate).join(", ");
    throw new InputError(`The ${spec.title} cannot drive ${activeRows} rows; it drives ${rates}.`);
  }
  const conditions = conditionsOf(resetRegisters(request.pins), request);
  const target = targetOf(request, (vlcd) => schemeAtRate(activeRows, vlcd));
  const step = stepOf(conditions);
  const voltages = settingsOf(conditions).map((setting) => voltsOf(setting, conditions));
  requireReachable(spec.title, target, voltages, step);

  // Rounding must not take a voltage past the rating, or past the pump's reach.
  const limits = [spec.ratings.vlcd[1], reachOf(Math.max(...voltages), vdd, conditions)];
  const setting = settingNear(target, conditions, Math.min(...limits.filter((limit) => limit >= target)));
  const vlcd = voltsOf(setting, conditions);
  const multiplier = multiplierFor(vlcd, vdd, conditions);
  return {
    target,
    vlcd,
    step,
    multiplex: activeRows,
    bias: `1/${selection.rowsAtOnce}`,
    multiplier: factorOf(multiplier),
    reach: Number(reachOf(vlcd, vdd, conditions).toFixed(6)),
    registers: conditions.extended
      ? { activeRows, voltage: setting.voltage, multiplier }
      : { activeRows, ...setting, basicMultiplier: multiplier },
    messages: [
      exitPowerSave(),
      setOscillator({ oscillatorOn: true }),
      setPartialDisplay({ activeRows }),
      ...voltageMessages(setting, conditions),
      multiplierMessage(multiplier, conditions),
      setGenerator({ generator: "on" }),
      setDisplayOn({ displayOn: true }),
    ],
  };
}

export function retune(chip: Chip, vlcd: number): Message[] {
  if (!(chip instanceof Pcf8811))
    throw new TypeError(`The chip must be a ${spec.title}, not the ${chip.spec.title}.`);
  const { registers, options } = chip;
  if (registers.generator === "off") return [];
  const [, rated] = spec.ratings.vlcd;
  const conditions = conditionsOf(registers, options, chip.otp.shiftRegister);
  const setting = settingNear(vlcd, conditions, Math.min(rated, reachOf(rated, options.vdd, conditions)));
  const multiplier = multiplierFor(voltsOf(setting, conditions), options.vdd, conditions);
  return factorOf(multiplier) > factorOf(multiplierOf(registers, conditions))
    ? [...voltageMessages(setting, conditions), multiplierMessage(multiplier, conditions)]
    : changeMessages(setting, conditions);
}
