import type { Message } from "../bus.js";
import type { ChipSpec, Pins } from "../spec.js";
import { type Decoded, type DecodedSink, type Fault, isFault, joinPayloads } from "./decoded.js";
import type { Decoder } from "./decoder.js";
import type { Mode } from "./opcode-table.js";

/** The parts of a chip's generated code that a model runs on. */
export interface Codec<Registers, Command extends Decoded> {
  readonly spec: ChipSpec;
  readonly Decoder: new (spec: ChipSpec, mode: Mode, emit: DecodedSink<Command>) => Decoder<Command>;
  resetRegisters(pins?: Pins): Registers;
  applyCommand(registers: Registers, command: Command, pins?: Pins): void;
}

/** A decoder that keeps its own registers, from reset, so that it follows the commands that switch tables. */
export function followingDecoder<Registers extends object, Command extends Decoded>(
  codec: Codec<Registers, Command>,
  emit: DecodedSink<Command>,
  givenPins: Pins = {},
): Decoder<Command> {
  const pins = { ...codec.spec.pins, ...givenPins };
  const registers = codec.resetRegisters(pins);
  const mode: Mode = (name) => pins[name] ?? Reflect.get(registers, name);
  const decoder = new codec.Decoder(codec.spec, mode, (command, origin) => {
    if (!isFault(command)) codec.applyCommand(registers, command, pins);
    emit(command, origin);
  });
  decoder.onReset = () => Object.assign(registers, codec.resetRegisters(pins));
  return decoder;
}

/** Decodes whole messages, from reset, with each payload in one piece. */
export function decodeMessages<Registers extends object, Command extends Decoded>(
  codec: Codec<Registers, Command>,
  messages: readonly Message[],
  pins?: Pins,
): (Command | Fault)[] {
  const commands: (Command | Fault)[] = [];
  const decoder = followingDecoder(codec, (command) => commands.push(command), pins);
  for (const { command, data } of messages) {
    decoder.command(command);
    decoder.data(data);
  }
  decoder.end();
  return joinPayloads(commands);
}
