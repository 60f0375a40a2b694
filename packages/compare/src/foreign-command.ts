import { chips } from "@lcdkit/chips";
import { type ChipSpec, type CommandDefinition, hex, type Purpose } from "@lcdkit/core";
import { commandsWithOpcode, fixedBitsOf } from "@lcdkit/core/codec";
import tables from "./foreign-commands.json" with { type: "json" };

/** A command of a controller that gets mistaken for this one. */
export interface ForeignCommand {
  /** The controllers that have it. */
  readonly chips: readonly string[];
  readonly name: string;
  readonly purpose: Purpose;
}

/** Chips that share this many opcodes, each with the same purpose, get each other's drivers. */
const FEWEST_SHARED_OPCODES = 4;

/** An opcode that is mostly a value matches too many bytes to mean anything. */
function isDistinct({ patterns: [opcode], purposes }: CommandDefinition): boolean {
  return opcode !== undefined && fixedBitsOf(opcode).mask >= 0xf8 && !purposes.includes("otp");
}

function sharedOpcodes(spec: ChipSpec, other: ChipSpec): number {
  const isShared = ({ patterns: [opcode], purposes }: CommandDefinition): boolean =>
    opcode !== undefined &&
    commandsWithOpcode(spec, fixedBitsOf(opcode).value).some((own) => own.purposes[0] === purposes[0]);
  return other.style === spec.style && other.name !== spec.name ? other.commands.filter(isShared).length : 0;
}

/** What an opcode that this chip lacks does on its nearest look-alike. */
export function foreignCommand(spec: ChipSpec, opcode: number): ForeignCommand | undefined {
  for (const { name: chip, mistakenFor, commands } of tables) {
    const [name, purpose] = (commands as Record<string, string[]>)[hex(opcode)] ?? [];
    if (mistakenFor === spec.name && name) return { chips: [chip], name, purpose: purpose as Purpose };
  }
  const matches = chips
    .map(({ spec: other }) => ({ other, shared: sharedOpcodes(spec, other) }))
    .filter(({ shared }) => shared >= FEWEST_SHARED_OPCODES)
    .sort((a, b) => b.shared - a.shared)
    .flatMap(({ other }) => {
      const command = commandsWithOpcode(other, opcode).find(isDistinct);
      const purpose = command?.purposes[0];
      return command && purpose ? { chip: other.title, name: command.mnemonic ?? command.name, purpose } : [];
    });
  const [nearest] = matches;
  if (!nearest) return undefined;
  const alike = matches.filter(({ purpose }) => purpose === nearest.purpose);
  return { chips: alike.map(({ chip }) => chip), name: nearest.name, purpose: nearest.purpose };
}
