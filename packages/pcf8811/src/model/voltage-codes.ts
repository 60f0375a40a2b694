import type { Message } from "@lcdkit/core";
import { nearestSetting, sequence } from "@lcdkit/core/model";
import {
  noOperation,
  type SetBasicMultiplierFields,
  setBasicMultiplier,
  setBasicVoltage,
  setMultiplier,
  setVoltage,
  setVoltageRange,
} from "../generated/commands.js";
import {
  basicMultipliers,
  highestBasicSetting,
  highestSetting,
  multipliers,
  voltageTable,
} from "../generated/constants.js";
import { type Conditions, factorOf, type Multiplier, type VoltageSetting, voltsOf } from "./voltage.js";

// From volts back to registers and commands, in either command set.

export function settingsOf({ extended }: Conditions): VoltageSetting[] {
  if (extended) return sequence(0, highestSetting).map((voltage) => ({ voltage, voltageRange: 0 }));
  return voltageTable.flatMap((_, voltageRange) =>
    sequence(0, highestBasicSetting).map((voltage) => ({ voltage, voltageRange })),
  );
}

/** The nearest of the settings that stay within a limit; the lowest if none does. */
export function settingNear(volts: number, conditions: Conditions, limit: number = Infinity): VoltageSetting {
  const within = settingsOf(conditions).filter(
    (setting, index) => index === 0 || reaches(limit, voltsOf(setting, conditions)),
  );
  return nearestSetting(within, (setting) => voltsOf(setting, conditions), volts);
}

/** Allows for the rounding in a sum of steps. */
export function reaches(limit: number, volts: number): boolean {
  return volts <= limit + 1e-9;
}

/** The least multiplier that reaches some volts, or else the greatest. */
export function multiplierFor(volts: number, vdd: number, { extended }: Conditions): Multiplier {
  const choices: readonly Multiplier[] = extended ? multipliers : basicMultipliers;
  return choices.reduce((chosen, next) => (reaches(factorOf(chosen) * vdd, volts) ? chosen : next));
}

/** What the pump gives with the multiplier for some volts. */
export function reachOf(volts: number, vdd: number, conditions: Conditions): number {
  return factorOf(multiplierFor(volts, vdd, conditions)) * vdd;
}

/** In the basic set, another command must follow these. */
export function voltageMessages(
  { voltage, voltageRange }: VoltageSetting,
  { extended }: Conditions,
): Message[] {
  return extended
    ? [setVoltage({ voltage })]
    : [setBasicVoltage({ voltage }), setVoltageRange({ voltageRange })];
}

export function multiplierMessage(multiplier: Multiplier, { extended }: Conditions): Message {
  // The encoder refuses a factor that the basic set lacks.
  return extended
    ? setMultiplier({ multiplier })
    : setBasicMultiplier({ multiplier } as SetBasicMultiplierFields);
}

/** A whole change of voltage, with whatever the command set needs after it. */
export function changeMessages(setting: VoltageSetting, conditions: Conditions): Message[] {
  return [...voltageMessages(setting, conditions), ...(conditions.extended ? [] : [noOperation()])];
}
