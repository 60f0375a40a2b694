import type { ChipSpec, CommandDefinition, Condition, ReservedDefinition } from "../spec.js";
import type { Fault } from "./decoded.js";

/** Gives the present value of a pin or register. */
export type Mode = (name: string) => unknown;

export type Meaning =
  | { readonly kind: "command" | "inactive"; readonly definition: CommandDefinition }
  | { readonly kind: "reserved"; readonly definition: ReservedDefinition }
  | { readonly kind: "unknown" };

const tables = /* @__PURE__ */ new WeakMap<ChipSpec, CommandDefinition[][]>();

function covers(opcodes: ReservedDefinition["opcodes"], byte: number): boolean {
  if (typeof opcodes !== "string") return byte >= opcodes[0] && byte <= opcodes[1];
  // Most patterns fail at their first bits, which makes this quicker on a cold start than parsing them.
  for (let index = 0, bit = 7; index < opcodes.length; index++) {
    const mark = opcodes[index];
    if (mark !== " " && mark === ((byte >> bit--) & 1 ? "0" : "1")) return false;
  }
  return true;
}

const namedTables = /* @__PURE__ */ new WeakMap<ChipSpec, Map<string | null, CommandDefinition>>();

export function commandNamed(spec: ChipSpec, name: string | null): CommandDefinition | undefined {
  let table = namedTables.get(spec);
  if (!table) {
    table = new Map(spec.commands.map((command) => [command.name, command]));
    namedTables.set(spec, table);
  }
  return table.get(name);
}

/** The commands that an opcode starts, in any mode. */
export function commandsWithOpcode(spec: ChipSpec, opcode: number): readonly CommandDefinition[] {
  let table = tables.get(spec);
  if (!table) {
    table = [];
    tables.set(spec, table);
  }
  table[opcode] ??= spec.commands.filter(
    ({ patterns: [first] }) => first !== undefined && covers(first, opcode),
  );
  return table[opcode];
}

export function holds(condition: Condition | undefined, mode: Mode): boolean {
  for (const name in condition) if (mode(name) !== condition[name]) return false;
  return true;
}

/** What an opcode, or a register's address, means in a mode. */
export function meaningOf(spec: ChipSpec, opcode: number, mode: Mode): Meaning {
  const candidates = commandsWithOpcode(spec, opcode);
  for (const definition of candidates)
    if (holds(definition.when, mode)) return { kind: "command", definition };
  const reserved = spec.reserved.find((entry) => covers(entry.opcodes, opcode) && holds(entry.when, mode));
  if (reserved) return { kind: "reserved", definition: reserved };
  const inactive = candidates.find(({ when }) =>
    holds(when, (name) => (name in spec.pins ? when?.[name] : mode(name))),
  );
  return inactive ? { kind: "inactive", definition: inactive } : { kind: "unknown" };
}

export function faultOf(meaning: Meaning, opcode: number): Fault {
  if (meaning.kind === "unknown") return { name: "unknown", opcode };
  if (meaning.kind === "reserved") return { name: "reserved", opcode, section: meaning.definition.section };
  return { name: "inactive", opcode, command: meaning.definition.name };
}
