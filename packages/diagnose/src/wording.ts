import {
  type ChipSpec,
  type CommandDefinition,
  type CommandRecord,
  type CureStep,
  formatSeconds,
  hex,
  listOf,
  type Place,
  type Source,
  type SourceLine,
} from "@lcdkit/core";
import { CONTINUATION, fixedBitsOf, unpack } from "@lcdkit/core/codec";
import type { Run } from "./run/run.js";

export function byteText(byte: number): string {
  return `0x${hex(byte)}`;
}

export { listOf };

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function titleOf({ name, mnemonic }: Pick<CommandDefinition, "name" | "mnemonic">): string {
  return mnemonic ?? name;
}

const MOST_BYTES_SHOWN = 8;

/** The bytes as they go over the bus, where a register's address is part of a control byte. */
function bytesText({ style }: ChipSpec, bytes: readonly number[]): string {
  const control = style === "register-file" ? CONTINUATION : 0;
  const shown = bytes
    .slice(0, MOST_BYTES_SHOWN)
    .map((byte, index) => byteText(index ? byte : byte | control));
  return shown.join(" ") + (bytes.length > MOST_BYTES_SHOWN ? " ..." : "");
}

/** `SLPOUT (0x11)`, or `setVoltage 62 (0xBE)` for a command with a single value. */
export function commandText(spec: ChipSpec, name: string, bytes: readonly number[]): string {
  const definition = spec.commands.find((command) => command.name === name);
  if (!definition) return bytes.length > 0 ? bytesText(spec, bytes) : "the data";
  if (bytes.length === 0) return "the pixel data";
  const [field, ...others] = definition.fields ?? [];
  const isSingle =
    field && others.length === 0 && !field.count && bytes.length === definition.patterns.length;
  const value = isSingle ? ` ${unpack(definition, bytes)[field.name]}` : "";
  return `${titleOf(definition)}${value} (${bytesText(spec, bytes)})`;
}

/** A line that this share of the commands pass through is inside a function such as `sendCommand`. */
const SHARED_BY_ALL = 0.9;

/** The line to edit: the innermost one that is about this command, and not about sending any byte. */
function lineToEdit({ commands }: Run, source: Source, isData: boolean): SourceLine {
  const isShared = ({ file, line }: SourceLine): boolean => {
    const passing = commands.filter(
      ({ at }) =>
        at?.source &&
        [at.source, ...at.source.callers].some((other) => other.line === line && other.file === file),
    );
    return passing.length >= SHARED_BY_ALL * commands.filter(({ bytes }) => bytes.length > 0).length;
  };
  // Data has a sending function of its own, which no command passes through.
  const frames = isData ? source.callers : [source, ...source.callers];
  return frames.find((frame) => !isShared(frame)) ?? frames.at(-1) ?? source;
}

/** ` on line 9`, or ` at 12.5 ms` in a capture. */
export function placeText(run: Run, { source, line, time }: Place = {}, isData: boolean = false): string {
  if (source) {
    const edited = lineToEdit(run, source, isData);
    return ` on line ${edited.line} of ${edited.file.split(/[\\/]/).at(-1)}`;
  }
  if (line !== undefined) return ` on line ${line}`;
  return time === undefined ? "" : ` at ${formatSeconds(time)}`;
}

/** `DISPON (0x29) on line 9`. */
export function sentText(run: Run, { command, bytes, at }: CommandRecord): string {
  return commandText(run.bench.spec, command.name, bytes) + placeText(run, at, bytes.length === 0);
}

/** `send SLPOUT (0x11), wait 120 ms and send DISPON (0x29)`. */
export function stepsText(spec: ChipSpec, steps: readonly CureStep[]): string {
  return listOf(
    steps.map((step, index) => {
      if (step.kind === "reset") return "pulse the reset pin low";
      if (step.kind === "wait") return `wait ${formatSeconds(step.seconds)}`;
      return (steps[index - 1]?.kind === "command" ? "" : "send ") + commandText(spec, step.name, step.bytes);
    }),
  );
}

/** `COLMOD (0x3A)`. Bits of the opcode that hold a value are 0. */
export function opcodeText(definition: CommandDefinition): string {
  return `${titleOf(definition)} (${byteText(fixedBitsOf(definition.patterns[0] ?? "").value)})`;
}
