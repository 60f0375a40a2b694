import { concatBytes, type Place } from "../bus.js";
import type { CommandDefinition } from "../spec.js";

/** Any decoded command: its name in the spec, and its fields. */
export interface Decoded {
  readonly name: string;
}

/** A piece of open-ended data. The first piece of a run is not `continued`, and may be empty. */
export interface Payload {
  readonly data: Uint8Array;
  readonly continued: boolean;
}

/** Bytes that are no command. */
export type Fault =
  | { readonly name: "unknown"; readonly opcode: number }
  | { readonly name: "reserved"; readonly opcode: number; readonly section: string }
  /** A command that a strap pin has switched off. */
  | { readonly name: "inactive"; readonly opcode: number; readonly command: string }
  | {
      readonly name: "incomplete";
      readonly command: string;
      readonly received: number;
      readonly expected: number;
    }
  /** Data that nothing takes; `after` names the command before it. */
  | ({ readonly name: "stray"; readonly after: string | null } & Payload);

export const faultNames: readonly string[] = ["unknown", "reserved", "inactive", "incomplete", "stray"];

export function isFault(command: Decoded): command is Fault {
  return faultNames.includes(command.name);
}

export function hasPayload(command: Decoded): command is Decoded & Payload {
  // Commands have many shapes, and for those a read is quicker than `in`.
  return (command as Partial<Payload>).continued !== undefined;
}

/** What a command was decoded from. */
export interface Origin {
  readonly definition?: CommandDefinition;
  readonly bytes: readonly number[];
  /** The place of its first byte. */
  readonly at?: Place;
}

export type DecodedSink<Command> = (command: Command | Fault, origin: Origin) => void;

/** Joins the pieces of each payload, so that the list does not depend on how the bytes were cut. */
export function joinPayloads<Command extends Decoded>(commands: readonly Command[]): Command[] {
  const runs: { first: Command; pieces: Uint8Array[] }[] = [];
  for (const command of commands) {
    const run = runs.at(-1);
    if (run && hasPayload(command) && command.continued) run.pieces.push(command.data);
    else runs.push({ first: command, pieces: hasPayload(command) ? [command.data] : [] });
  }
  return runs.map(({ first, pieces }) => (pieces.length ? { ...first, data: concatBytes(pieces) } : first));
}
