import { type ChipSpec, type CommandDefinition, hex } from "@lcdkit/core";
import { CONTINUATION, fixedBitsOf } from "@lcdkit/core/codec";

/** A command's first byte on the bus: hex if it is fixed, else its pattern. */
export function opcodeText(spec: ChipSpec, { patterns: [opcode] }: CommandDefinition): string {
  if (opcode === undefined) return "data";
  const { mask, value } = fixedBitsOf(opcode);
  if (mask !== 0xff) return opcode.replace(" ", "");
  return hex(spec.style === "register-file" ? value | CONTINUATION : value);
}

/** The modes that a command needs, leaving out those that nearly all of the chip's commands need. */
export function modeText(spec: ChipSpec, { when = {} }: CommandDefinition): string {
  const isUsual = (name: string): boolean =>
    spec.commands.filter((other) => other.when?.[name] === when[name]).length > spec.commands.length * 0.75;
  const modes = Object.keys(when).filter((name) => !isUsual(name));
  return modes.length > 0 ? ` (${modes.map((name) => `${name}=${when[name]}`).join(", ")})` : "";
}
