import type {
  CommandDefinition,
  Condition,
  FieldDefinition,
  ReplyDefinition,
  ReservedDefinition,
  ValueType,
} from "@lcdkit/core";
import { limitsOf, positionsOf } from "@lcdkit/core/codec";
import type { CommandEntry, FieldEntry, RegisterEntry } from "./schema.js";
import type { Tables } from "./tables.js";

// From what a spec says, with its shorthands, to the definitions that the runtime takes.

/** A command or a reply: some patterns, and the fields in them. */
export interface LayoutEntry {
  readonly name: string;
  readonly path: readonly string[];
  readonly patterns: readonly string[];
  readonly fields: Readonly<Record<string, FieldEntry>>;
}

/** `00100101` and `0010 0101` alike become `0010 0101`. */
export function tidyPattern(pattern: string): string {
  return pattern.replace(/\s/g, "").replace(/^(.{4})(?=.)/, "$1 ");
}

export function isPattern(pattern: string): boolean {
  return /^[01A-Za-z-]{4} [01A-Za-z-]{4}$/.test(tidyPattern(pattern));
}

function layoutEntry(
  path: [string, string],
  patterns: readonly string[],
  fields: CommandEntry["fields"],
): LayoutEntry {
  const long = Object.entries(fields).map(([letter, field]) => [
    letter,
    typeof field === "string" ? { register: field } : field,
  ]);
  return { name: path[1], path, patterns: patterns.map(tidyPattern), fields: Object.fromEntries(long) };
}

export function commandLayout(name: string, { opcode, parameters, fields }: CommandEntry): LayoutEntry {
  return layoutEntry(["commands", name], opcode === undefined ? parameters : [opcode, ...parameters], fields);
}

export function replyLayout(name: string, { bytes, fields }: Tables["replies"][string]): LayoutEntry {
  return layoutEntry(["replies", name], bytes, fields);
}

export function layoutsOf(tables: Tables): LayoutEntry[] {
  return [
    ...Object.entries(tables.commands).map(([name, command]) => commandLayout(name, command)),
    ...Object.entries(tables.replies).map(([name, reply]) => replyLayout(name, reply)),
  ];
}

export function codesOf(values: RegisterEntry["values"]): Record<string, number> | undefined {
  return Array.isArray(values) ? Object.fromEntries(values.map((name, code) => [name, code])) : values;
}

/** One bit with no range or names is a flag. */
function valueType({ signed, range, step, values, count }: FieldEntry, bits: number): ValueType {
  const flag = bits === 1 && !range && !values && !signed;
  return { bits, flag: flag || undefined, signed, range, step, values: codesOf(values), count };
}

export function registerType(register: RegisterEntry): ValueType {
  const highestCode = Math.max(1, ...Object.values(codesOf(register.values) ?? {}));
  return valueType(register, register.bits ?? highestCode.toString(2).length);
}

export function registerOf(tables: Tables, name: string | undefined): RegisterEntry | undefined {
  return name !== undefined && Object.hasOwn(tables.registers, name) ? tables.registers[name] : undefined;
}

export function resolveField(
  tables: Tables,
  layout: LayoutEntry,
  letter: string,
  field: FieldEntry,
): FieldDefinition {
  const register = registerOf(tables, field.register);
  const bits = positionsOf(layout.patterns, letter).length / (field.count ?? register?.count ?? 1);
  const whole = register && field.shift === undefined;
  let type = valueType(whole ? { ...register, ...field } : field, bits);
  if (register) type = { ...type, flag: whole ? registerType(register).flag : undefined };
  if (whole && type.range && !field.range) {
    // A field that is narrower than its register reaches only part of the register's range.
    const [minimum, maximum] = limitsOf({ bits, signed: type.signed });
    type = { ...type, range: [Math.max(minimum, type.range[0]), Math.min(maximum, type.range[1])] };
  }
  const { register: kept, shift, name = kept ?? letter, mnemonic = register?.mnemonic } = field;
  const { varies, settles } = field;
  return { letter, name, mnemonic, ...type, register: kept, shift, varies, settles };
}

export function fieldsOf(tables: Tables, layout: LayoutEntry): FieldDefinition[] {
  return Object.entries(layout.fields).map(([letter, field]) => resolveField(tables, layout, letter, field));
}

/** An entry's own condition, on top of the protocol's. */
export function conditionOf(tables: Tables, when: Condition | undefined): Condition | undefined {
  return when || tables.protocol?.when ? { ...tables.protocol?.when, ...when } : undefined;
}

export function replyDefinitions(tables: Tables): ReplyDefinition[] {
  return Object.entries(tables.replies).map(([name, reply]) => {
    const layout = replyLayout(name, reply);
    const { section, dummyClocks, dummyStrobes, endless } = reply;
    return {
      name,
      section,
      patterns: layout.patterns,
      fields: fieldsOf(tables, layout),
      dummyClocks,
      dummyStrobes,
      endless,
    };
  });
}

export function commandDefinitions(tables: Tables): CommandDefinition[] {
  const replies = replyDefinitions(tables);
  return Object.entries(tables.commands).map(([name, command]) => {
    const layout = commandLayout(name, command);
    const fields = fieldsOf(tables, layout);
    const { mnemonic, section, purposes, payload, varying, sets, resets, keeps, since } = command;
    return {
      name,
      mnemonic,
      section,
      purposes,
      when: command.opcode === undefined ? undefined : conditionOf(tables, command.when),
      patterns: layout.patterns,
      fields: fields.length > 0 ? fields : undefined,
      payload,
      varying,
      sets,
      resets,
      keeps,
      since,
      reply: replies.find((reply) => reply.name === command.reply),
    };
  });
}

export function reservedDefinitions(tables: Tables): ReservedDefinition[] {
  return tables.reserved.map(({ opcode = "", range, section, when, parameters }) => ({
    opcodes: range ?? tidyPattern(opcode),
    section,
    when: conditionOf(tables, when),
    parameters: parameters.length || undefined,
  }));
}
