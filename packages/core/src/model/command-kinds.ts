import { type Decoded, type Fault, hasPayload } from "../codec/decoded.js";
import { pack, unpack } from "../codec/layout.js";
import type { ChipSpec, CommandDefinition } from "../spec.js";

// The commands that the engine treats specially.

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
