import type { CommandDefinition, FieldDefinition } from "@lcdkit/core";
import { codeOf } from "@lcdkit/core/codec";
import type { Surroundings } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import type { OtpValues } from "./otp.js";

// The switch of Fig 56: some settings come from the OTP until the host turns the factory defaults off.

/** A register that has a factory default. */
export type Setting = keyof Registers & keyof OtpValues;

/** All that decides the voltage, the frame rate and the order of the rows. */
export interface State {
  readonly registers: Readonly<Registers>;
  readonly otp: Readonly<OtpValues>;
  readonly options: Pick<Surroundings, "temperature" | "vdd" | "clock">;
}

const partialFields: Partial<Record<Setting, keyof OtpValues>> = {
  voltage: "partialVoltage",
  multiplier: "partialMultiplier",
  bias: "partialBias",
};

let fields: Map<string | undefined, FieldDefinition> | undefined;

/** The field that sets a register. */
export function fieldOf(register: Setting | "contrast" | "partialStart"): FieldDefinition {
  fields ??= new Map(
    spec.commands.flatMap((command) => command.fields ?? []).map((field) => [field.register, field]),
  );
  return fields.get(register) as FieldDefinition;
}

/** The name that an enumeration gives to one of its codes. */
export function nameOf<Name extends "multiplier" | "bias">(
  register: Name,
  code: number,
): Extract<Registers[Name], string> {
  const { values = {} } = fieldOf(register);
  return Object.keys(values).find((name) => values[name] === code) as Extract<Registers[Name], string>;
}

export function usesDefaults({ registers, otp }: State): boolean {
  return registers.factoryDefaults || otp.forceDefaults === 1;
}

export function writtenCode({ registers }: State, setting: Setting): number {
  return codeOf(fieldOf(setting), registers[setting]);
}

export function codeInUse(state: State, setting: Setting): number {
  if (!usesDefaults(state)) return writtenCode(state, setting);
  return state.otp[(state.registers.mode === "partial" && partialFields[setting]) || setting];
}

/** The registers of a command that have factory defaults. */
export function settingsOf({ fields = [] }: CommandDefinition, { otp }: State): Setting[] {
  return fields
    .map(({ register = "" }) => register)
    .filter((register): register is Setting => register in otp);
}
