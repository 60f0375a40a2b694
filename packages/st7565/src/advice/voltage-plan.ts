import { type Chip, InputError, type Message, type VoltagePlan, type VoltageRequest } from "@lcdkit/core";
import { nearestSetting, targetOf } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { regulatorGains } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { St7565 } from "../model/chip.js";
import { dutyOf } from "../model/scanout.js";
import { factorOf, type VoltageSetting, voltsOf } from "../model/voltage.js";
import { boosterRatioFor, settingFor, settingsWith, stepOf } from "../model/voltage-codes.js";
import { schemeOf } from "../model/waveform.js";

/** Unless the request names a bias, the plan keeps that of the reset state, which gives the better contrast at every duty. */
export function planVoltage(request: VoltageRequest): VoltagePlan {
  const { temperature, vdd } = request;
  const duty = dutyOf(request.pins);
  const { multiplex = duty.rows + 1 } = request;
  if (multiplex !== duty.rows + 1) {
    throw new InputError(
      `The ${spec.title} cannot drive ${multiplex} rows here. Its pins SEL1 to SEL3 set ${duty.rows + 1}, counting the icon row.`,
    );
  }
  const [usual, wide] = [`1/${duty.bias}`, `1/${duty.wideBias}`];
  const { bias = usual } = request;
  if (bias !== usual && bias !== wide)
    throw new InputError(
      `With ${multiplex} rows, the ${spec.title} has a bias of ${usual} or ${wide}, and not ${bias}.`,
    );
  const wideBias = bias === wide;
  const target = targetOf(request, (vlcd) => schemeOf({ mirrorY: false, wideBias }, duty, vlcd));
  const setting = settingFor(target, temperature);
  const vlcd = voltsOf(setting, temperature);
  const boosterRatio = boosterRatioFor(vlcd, vdd);
  return {
    target,
    vlcd,
    step: stepOf(setting, temperature),
    multiplex,
    bias,
    notes: request.bias
      ? []
      : [`If your module's maker asks for a bias of ${wide}, add --bias ${wide}. It needs a lower voltage.`],
    multiplier: factorOf(boosterRatio),
    reach: factorOf(boosterRatio) * vdd,
    registers: { ...setting, wideBias, boosterRatio },
    messages: [
      commands.setBias({ wideBias }),
      commands.setResistorRatio(setting),
      commands.setVolume(setting),
      // The first version of the chip takes this for a test command, so it is sent only where it is needed.
      ...(boosterRatio === "4x" ? [] : [commands.setBoosterRatio({ boosterRatio })]),
      commands.setPowerControl({ booster: true, regulator: true, follower: true }),
      commands.setDisplayOn({ displayOn: true }),
    ],
  };
}

export function retune(chip: Chip, vlcd: number): Message[] {
  if (!(chip instanceof St7565))
    throw new TypeError(`The chip must be an ${spec.title}, not the ${chip.spec.title}.`);
  const { registers } = chip;
  const { temperature, vdd } = chip.options;
  if (!(registers.booster && registers.regulator && registers.follower)) return [];
  const limit = Math.min(spec.ratings.vlcd[1], factorOf(registers.boosterRatio) * vdd);
  const nearestOf = (ratios: readonly number[]): VoltageSetting => {
    const settings = ratios.flatMap((ratio) => settingsWith(ratio, temperature, limit));
    return settings.length > 0
      ? nearestSetting(settings, (each) => voltsOf(each, temperature), vlcd)
      : registers;
  };
  const near = nearestOf([registers.resistorRatio]);
  if (Math.abs(voltsOf(near, temperature) - vlcd) <= stepOf(near, temperature))
    return [commands.setVolume(near)];
  const setting = nearestOf([...regulatorGains.keys()]);
  const messages = [commands.setVolume(setting), commands.setResistorRatio(setting)];
  // The command that lowers the voltage goes first, so that it is never too high on the way.
  return setting.resistorRatio < registers.resistorRatio ? messages.reverse() : messages;
}
