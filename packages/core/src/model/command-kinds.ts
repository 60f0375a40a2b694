import { type Decoded, type Fault, hasPayload } from "../codec/decoded.js";
import { pack, unpack } from "../codec/layout.js";
import { drawingPurposes } from "../purposes.js";
import type { ChipSpec, CommandDefinition } from "../spec.js";

// The commands that the engine treats specially.

/** What the engine asks about every command. It is worked out once, as some chips get an address every few bytes. */
export interface Traits {
  readonly definition: CommandDefinition | undefined;
  /** The registers that the command sets. */
  readonly changes: readonly string[];
  readonly resets: boolean | undefined;
  /** The opcodes that have come as a whole command, and whose values are allowed. */
  readonly allowed: boolean[];
  /** It writes RAM or sets an address, and so changes no setting. */
  readonly onlyDraws: boolean | undefined;
}

const knownTraits = /* @__PURE__ */ new WeakMap<object, Traits>();

export function traitsOf(definition: CommandDefinition | undefined): Traits {
  let traits = definition && knownTraits.get(definition);
  if (!traits) {
    const { fields = [], sets = {}, resets, purposes } = definition ?? {};
    traits = {
      definition,
      changes: [...fields.flatMap(({ register }) => register ?? []), ...Object.keys(sets)],
      resets,
      allowed: [],
      onlyDraws: purposes?.every((purpose) => drawingPurposes.includes(purpose)),
    };
    if (definition) knownTraits.set(definition, traits);
  }
  return traits;
}

/** A command that was cut short, with what the registers hold in place of the bytes that did not come. */
export function completedFrom(
  definition: CommandDefinition,
  received: readonly number[],
  registers: object,
): Decoded {
  const { name, fields = [] } = definition;
  const held = fields.map((field) => [field.name, Reflect.get(registers, field.register ?? "") ?? 0]);
  const bytes = pack(definition, Object.fromEntries(held));
  bytes.set(received);
  return { name, ...unpack(definition, bytes) };
}

export function isSpareParameter(spec: ChipSpec, fault: Fault): boolean {
  return fault.name === "stray" && spec.commands.some(({ name, varying }) => varying && name === fault.after);
}

/** Listeners see a command that the chip refused as bytes that nothing took. */
export function refused(command: Decoded, [opcode = 0]: readonly number[]): Fault {
  return hasPayload(command)
    ? { ...command, name: "stray", after: null }
    : { name: "inactive", opcode, command: command.name };
}
