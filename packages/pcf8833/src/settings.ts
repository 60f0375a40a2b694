import type { CommandDefinition, FieldDefinition, Message } from "@lcdkit/core";
import { codeOf, pack, toMessage } from "@lcdkit/core/codec";
import type { Surroundings } from "@lcdkit/core/model";
import { setFactoryDefaults } from "./generated/commands.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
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
export function fieldOf(register: keyof Registers): FieldDefinition {
  fields ??= new Map(
    spec.commands.flatMap((command) => command.fields ?? []).map((field) => [field.register, field]),
  );
  const field = fields.get(register);
  if (!field) throw new Error(`No command has a field for ${register}.`);
  return field;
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

/** The commands that have factory defaults, each with its settings. */
export function settingCommands({ otp }: State): { command: CommandDefinition; settings: Setting[] }[] {
  return spec.commands.flatMap((command) => {
    const registers = (command.fields ?? []).map(({ register = "" }) => register);
    const settings = registers.filter((register): register is Setting => register in otp);
    return settings.length > 0 ? [{ command, settings }] : [];
  });
}

/** The traffic that puts these codes in use, and keeps every other setting as it is. None if EFD forbids it. */
export function changeSettings(state: State, changes: Partial<Record<Setting, number>>): Message[] {
  const wanted = (setting: Setting): number => changes[setting] ?? codeInUse(state, setting);
  const commands = settingCommands(state);
  const isNew = (setting: Setting): boolean => wanted(setting) !== codeInUse(state, setting);
  if (state.otp.forceDefaults || !commands.some(({ settings }) => settings.some(isNew))) return [];
  const writes = commands
    .filter(({ settings }) => settings.some((setting) => wanted(setting) !== writtenCode(state, setting)))
    .map(({ command, settings }) => {
      // Unchecked, because an OTP may hold codes that the encoders refuse.
      const bytes = pack(command, Object.fromEntries(settings.map((setting) => [setting, wanted(setting)])));
      return toMessage(spec.style, bytes, new Uint8Array(0));
    });
  return usesDefaults(state) ? [...writes, setFactoryDefaults({ factoryDefaults: false })] : writes;
}
