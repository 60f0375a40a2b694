import { type DriverOptions, formatVolts, type Message } from "@lcdkit/core";
import { offAndOnRms } from "@lcdkit/core/model";
import { startingVoltage } from "./generated/constants.js";
import { resetRegisters } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
import { multiplierFor, multiplierMessage, settingNear, settingWithin, voltageMessages } from "./tuning.js";
import { type Conditions, conditionsOf, factorOf, stepOf, voltsOf } from "./voltage.js";
import { schemeAtRate } from "./waveform.js";

const ROOM_TEMPERATURE = 25;

/** The driver's choice of voltage and multiplier, within the ratings and the pump's reach. */
export class Supply {
  /** The least and greatest contrast, in steps from the starting voltage. */
  readonly contrastRange: readonly [number, number];
  readonly #conditions: Conditions;
  readonly #vdd: number;
  readonly #start: number;

  constructor({ pins, vlcd, vdd = 3 }: DriverOptions) {
    const conditions = conditionsOf(resetRegisters(pins), { pins, temperature: ROOM_TEMPERATURE });
    const [lowest, rated] = spec.ratings.vlcd;
    const limit = Math.min(rated, factorOf(multiplierFor(rated, vdd, conditions)) * vdd);
    const wanted = vlcd ?? Math.min(startingVoltage, limit);
    const floor = voltsOf(settingNear(lowest, conditions), conditions);
    const step = stepOf(conditions);
    if (limit < floor)
      throw new RangeError(`vdd must let the pump reach ${formatVolts(floor)}; ${vdd} does not.`);
    if (wanted < floor - step || wanted > limit) {
      throw new RangeError(
        `vlcd must be from ${formatVolts(floor)} to ${formatVolts(limit)}, not ${wanted}.`,
      );
    }
    this.#conditions = conditions;
    this.#vdd = vdd;
    const highest = voltsOf(settingWithin(limit, conditions), conditions);
    this.#start = Math.min(highest, voltsOf(settingNear(wanted, conditions), conditions));
    this.contrastRange = [
      Math.round((floor - this.#start) / step),
      Math.round((highest - this.#start) / step),
    ];
  }

  /** Fewer rows need less voltage: it is scaled so that pixels that are off keep their RMS voltage. */
  messages(contrast: number, activeRows: number): Message[] {
    const conditions = this.#conditions;
    const offRms = (rows: number): number => offAndOnRms(schemeAtRate(rows, 1)).off;
    const scale = offRms(spec.geometry.height) / offRms(activeRows);
    const setting = settingNear((this.#start + contrast * stepOf(conditions)) * scale, conditions);
    // The chip raises VLCD as it gets colder, and the pump must still reach it.
    const coldest = voltsOf(setting, { ...conditions, temperature: spec.ratings.temperature[0] });
    const multiplier = multiplierFor(coldest, this.#vdd, conditions);
    return [...voltageMessages(setting, conditions), multiplierMessage(multiplier, conditions)];
  }
}
