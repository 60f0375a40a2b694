import type { Message } from "@lcdkit/core";
import { nearestSetting, sequence } from "@lcdkit/core/model";
import {
  noOperation,
  setBasicMultiplier,
  setBasicVoltage,
  setMultiplier,
  setVoltage,
  setVoltageRange,
} from "./generated/commands.js";
import { basicMultipliers, highestSetting, multipliers, voltageTable } from "./generated/constants.js";
import { type Conditions, factorOf, type Multiplier, type VoltageSetting, voltsOf } from "./voltage.js";

// From volts back to registers and commands, in either command set.

export function settingsOf({ extended }: Conditions): VoltageSetting[] {
  if (extended) return sequence(0, highestSetting).map((voltage) => ({ voltage, voltageRange: 0 }));
  return voltageTable.flatMap((entries, voltageRange) =>
    entries.map((_, voltage) => ({ voltage, voltageRange })),
  );
}

export function settingNear(volts: number, conditions: Conditions): VoltageSetting {
  return nearestSetting(settingsOf(conditions), (setting) => voltsOf(setting, conditions), volts);
}

/** The highest setting that stays within some volts, or else the lowest. */
export function settingWithin(volts: number, conditions: Conditions): VoltageSetting {
  const within = settingsOf(conditions).filter(
    (setting, index) => index === 0 || reaches(volts, voltsOf(setting, conditions)),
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
  const basic = extended ? undefined : basicMultipliers.find((name) => name === multiplier);
  return basic ? setBasicMultiplier({ multiplier: basic }) : setMultiplier({ multiplier });
}

/** A whole change of voltage, with whatever the command set needs after it. */
export function changeMessages(setting: VoltageSetting, conditions: Conditions): Message[] {
  return [...voltageMessages(setting, conditions), ...(conditions.extended ? [] : [noOperation()])];
}
