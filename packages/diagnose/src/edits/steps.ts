import type { CommandDefinition, CureStep, FieldDefinition, FieldValue, Remedy } from "@lcdkit/core";
import { limitsOf, pack, unmetBy } from "@lcdkit/core/codec";
import type { Bench } from "../run/bench.js";
import type { Registers } from "../run/run.js";
import { serves } from "../run/sent.js";

/** A command by name with some of its fields, or a wait. */
export type Wanted = Remedy["steps"][number] & Readonly<Record<string, unknown>>;

/** The command that switches between instruction pages, and its field that holds the page. */
export interface PageSwitch {
  readonly definition: CommandDefinition;
  readonly field: FieldDefinition;
  readonly register: string;
}

export function pageSwitchOf({ spec }: Bench): PageSwitch | undefined {
  const definition = spec.commands.find((command) => serves({ definition: command }, "instruction-page"));
  const field = definition?.fields?.find(({ register = "" }) =>
    spec.commands.some(({ when = {} }) => register in when),
  );
  return definition && field?.register ? { definition, field, register: field.register } : undefined;
}

/** Every value of a flag or an enumeration; none for a number. */
export function choicesOf({ flag, values = {}, count }: FieldDefinition): FieldValue[] {
  if (count) return [];
  return flag ? [false, true] : Object.keys(values);
}

/** The value that a field must have to leave its register as it is. */
export function presentValue(field: FieldDefinition, registers: Registers): FieldValue {
  const value = registers[field.register ?? ""] ?? choicesOf(field)[0] ?? limitsOf(field)[0];
  return field.shift === undefined ? value : (Number(value) >> field.shift) % 2 ** field.bits;
}

export function stepOf(definition: CommandDefinition, values: object): CureStep | undefined {
  const { name, mnemonic, fields = [] } = definition;
  if (fields.some((field) => unmetBy(field, Reflect.get(values, field.name)))) return undefined;
  return { kind: "command", name, ...(mnemonic && { mnemonic }), bytes: [...pack(definition, values)] };
}

/**
 * Encodes commands for a chip with these registers, turning the instruction page there and back.
 * Gives nothing if a value is not allowed, or if a command needs other straps or a special mode.
 */
export function stepsFor(bench: Bench, wanted: readonly Wanted[], before: Registers): CureStep[] | undefined {
  const registers = { ...before };
  const pageSwitch = pageSwitchOf(bench);
  const page = pageSwitch?.register ?? "";
  const steps: (CureStep | undefined)[] = [];
  const send = (definition: CommandDefinition, given: Readonly<Record<string, unknown>>): void => {
    const values: Record<string, FieldValue> = {};
    for (const field of definition.fields ?? []) {
      const value = (given[field.name] as FieldValue | undefined) ?? presentValue(field, registers);
      values[field.name] = value;
      if (field.register && field.shift === undefined) registers[field.register] = value;
    }
    Object.assign(registers, definition.sets);
    steps.push(stepOf(definition, values));
  };
  const turnTo = (value: unknown): void => {
    if (pageSwitch && value !== undefined && value !== registers[page])
      send(pageSwitch.definition, { [pageSwitch.field.name]: value });
  };
  let lastPage = before[page];
  for (const item of wanted) {
    if (item.name === "wait") {
      steps.push({ kind: "wait", seconds: Number(item.seconds) });
      continue;
    }
    const definition = bench.spec.commands.find(({ name }) => name === item.name);
    if (!definition) return undefined;
    turnTo(definition.when?.[page]);
    const modes: Readonly<Record<string, unknown>> = { ...registers, ...bench.options.pins };
    if (Object.entries(definition.when ?? {}).some(([name, value]) => modes[name] !== value))
      return undefined;
    send(definition, item);
    if (definition === pageSwitch?.definition && pageSwitch.field.name in item) lastPage = registers[page];
  }
  turnTo(lastPage);
  return steps.every((step) => step !== undefined) ? steps : undefined;
}
