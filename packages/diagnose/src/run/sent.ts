import {
  type CommandDefinition,
  type CommandRecord,
  concatBytes,
  drawingPurposes,
  type Purpose,
} from "@lcdkit/core";
import { isFault } from "@lcdkit/core/codec";

/** A command that the host sent, with all the data that followed it. */
export interface Sent extends CommandRecord {
  readonly pieces: Uint8Array[];
  dataLength: number;
  readonly followsResetPulse: boolean;
}

interface MaybeCommand {
  readonly definition?: CommandDefinition;
}

export const addressPurposes: readonly Purpose[] = ["column-address", "row-address"];

/** Traffic with a command for any of these holds at least part of a start-up. */
export const startUpPurposes: readonly Purpose[] = [
  "reset",
  "display-on",
  "generator",
  "voltage",
  "bias",
  "pixel-format",
  "multiplex",
  "oscillator",
];

export function serves({ definition }: MaybeCommand, ...purposes: readonly Purpose[]): boolean {
  return definition?.purposes.some((purpose) => purposes.includes(purpose)) ?? false;
}

/** Pixel data, and the commands that say where it goes. */
export function isDrawing(command: MaybeCommand): boolean {
  return serves(command, ...drawingPurposes);
}

export function isWrite(sent: Sent): boolean {
  return sent.dataLength > 0 && serves(sent, "write-ram");
}

export function dataOf({ pieces }: Sent): Uint8Array {
  return concatBytes(pieces);
}

export function fieldOf({ command }: CommandRecord, name: string | undefined): number {
  return Number(Reflect.get(command, name ?? ""));
}

/** The share of the commands that the chip made nothing of. Blank pixels would pass for any number of NOPs. */
export function misfitShare(commands: readonly Sent[]): number {
  const counted = commands.filter((sent) => !serves(sent, "write-ram", "no-operation"));
  return counted.length === 0 ? 1 : counted.filter(({ command }) => isFault(command)).length / counted.length;
}
