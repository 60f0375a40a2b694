import { formatVolts, type Message } from "@lcdkit/core";
import { offAndOnRms } from "@lcdkit/core/model";
import { startingVoltage } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { conditionsOf, stepOf, voltsOf } from "../model/voltage.js";
import {
  multiplierFor,
  multiplierMessage,
  reachOf,
  settingNear,
  voltageMessages,
} from "../model/voltage-codes.js";
import { schemeAtRate } from "../model/waveform.js";
import type { Pcf8811DriverOptions } from "./options.js";

const ROOM_TEMPERATURE = 25;

/** The driver's choice of voltage and multiplier, within the ratings and the pump's reach. */
export interface Supply {
  /** The least and greatest contrast, in steps from the starting voltage. */
  readonly contrastRange: readonly [number, number];
  /** Fewer rows need less voltage: it is scaled so that pixels that are off keep their RMS voltage. */
  messages(contrast: number, activeRows: number): Message[];
}

export function createSupply(options: Pcf8811DriverOptions): Supply {
  if (options.outsideSupply) return { contrastRange: [0, 0], messages: () => [] };
  const { pins, vlcd, vdd = 3, iconRow } = options;
  const reset = resetRegisters(pins);
  const { temperatureCoefficient = reset.temperatureCoefficient } = options;
  const room = conditionsOf({ ...reset, temperatureCoefficient }, { pins, temperature: ROOM_TEMPERATURE });
  // VLCD is highest in the cold, and has to stay within the rating and the pump's reach there too.
  const cold = { ...room, temperature: spec.ratings.temperature[0] };
  const limit = Math.min(spec.ratings.vlcd[1], reachOf(spec.ratings.vlcd[1], vdd, room));
  const step = stepOf(room);
  const lowest = voltsOf(settingNear(0, room), room);
  const highest = voltsOf(settingNear(limit, cold, limit), room);
  if (limit < lowest) throw new RangeError(`vdd must let the charge pump reach ${formatVolts(lowest)}.`);
  const offRms = (rows: number): number => offAndOnRms(schemeAtRate(rows, 1, iconRow)).off;
  const usual = (startingVoltage * offRms(spec.geometry.height)) / offRms(reset.activeRows);
  const wanted = vlcd ?? Math.min(usual, highest);
  if (wanted < lowest - step || wanted > highest + step)
    throw new RangeError(`vlcd must be from ${formatVolts(lowest)} to ${formatVolts(highest)}, not ${vlcd}.`);
  const start = voltsOf(settingNear(wanted, room, highest), room);

  return {
    contrastRange: [Math.round((lowest - start) / step), Math.round((highest - start) / step)],
    messages(contrast: number, activeRows: number): Message[] {
      const scale = offRms(reset.activeRows) / offRms(activeRows);
      const setting = settingNear((start + contrast * step) * scale, room);
      const multiplier = multiplierFor(voltsOf(setting, cold), vdd, room);
      return [...voltageMessages(setting, room), multiplierMessage(multiplier, room)];
    },
  };
}
