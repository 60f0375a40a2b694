import type { Message } from "../bus.js";
import type { ChipSpec, Pins } from "../spec.js";
import { specFor } from "../variant.js";
import { type Decoded, type DecodedSink, type Fault, isFault, joinPayloads } from "./decoded.js";
import type { Decoder } from "./decoder.js";
import type { Mode } from "./opcode-table.js";

/** The parts of a chip's generated code that a model runs on. */
export interface Codec<Registers, Command extends Decoded> {
  readonly spec: ChipSpec;
  readonly Decoder: new (spec: ChipSpec, mode: Mode, emit: DecodedSink<Command>) => Decoder<Command>;
  resetRegisters(pins?: Pins, variant?: string): Registers;
  applyCommand(registers: Registers, command: Command, pins?: Pins, variant?: string): void;
}

/** A decoder that keeps its own registers, from reset, so that it follows the commands that switch tables. */
export function followingDecoder<Registers extends object, Command extends Decoded>(
  codec: Codec<Registers, Command>,
  emit: DecodedSink<Command>,
  givenPins: Pins = {},
  variant?: string,
): Decoder<Command> {
  const pins = { ...codec.spec.pins, ...givenPins };
  const registers = codec.resetRegisters(pins, variant);
  const mode: Mode = (name) => pins[name] ?? Reflect.get(registers, name);
  const decoder = new codec.Decoder(specFor(codec.spec, variant), mode, (command, origin) => {
    if (!isFault(command)) codec.applyCommand(registers, command, pins, variant);
    emit(command, origin);
  });
  decoder.onReset = () => Object.assign(registers, codec.resetRegisters(pins, variant));
  return decoder;
}

/** Decodes whole messages, from reset, with each payload in one piece. */
export function decodeMessages<Registers extends object, Command extends Decoded>(
  codec: Codec<Registers, Command>,
  messages: readonly Message[],
  pins?: Pins,
  variant?: string,
): (Command | Fault)[] {
  const commands: (Command | Fault)[] = [];
  const decoder = followingDecoder(codec, (command) => commands.push(command), pins, variant);
  for (const { command, data } of messages) {
    decoder.command(command);
    decoder.data(data);
  }
  decoder.end();
  return joinPayloads(commands);
}
