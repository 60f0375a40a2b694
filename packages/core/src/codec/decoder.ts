import type { Place } from "../bus.js";
import type { ChipSpec, CommandDefinition } from "../spec.js";
import type { Decoded, DecodedSink, Fault, Origin } from "./decoded.js";
import { unpack, unpackPresent } from "./layout.js";
import type { Mode } from "./opcode-table.js";

/** A decoder's place in the traffic, as plain data, so that a snapshot can hold it. */
export interface DecoderState {
  /** The bytes of a command that is not yet whole. */
  bytes: number[];
  at: Place | null;
  /** The name of the last command that began. */
  last: string | null;
  /** Data has come since that command. */
  inData: boolean;
  /** Bytes still to pass over, which belong to a reserved code. */
  skip: number;
}

export function idleDecoderState(): DecoderState {
  return { bytes: [], at: null, last: null, inData: false, skip: 0 };
}

/** Turns bytes, in chunks cut anywhere, into commands. There is a subclass for opcodes and one for registers. */
export abstract class Decoder<Command extends Decoded> {
  state: DecoderState = idleDecoderState();
  /** Lets whoever keeps the mode reset it along with the decoder. */
  onReset?: () => void;
  protected readonly spec: ChipSpec;
  protected readonly mode: Mode;
  protected readonly emit: DecodedSink<Command>;
  /** The command that stands for data without an opcode. */
  protected readonly plainData: CommandDefinition | undefined;

  constructor(spec: ChipSpec, mode: Mode, emit: DecodedSink<Command>) {
    this.spec = spec;
    this.mode = mode;
    this.emit = emit;
    this.plainData = spec.commands.find((command) => command.patterns.length === 0);
  }

  /** Takes bytes that came with D/C low. */
  command(bytes: ArrayLike<number>, at?: Place): void {
    for (let index = 0; index < bytes.length; index++) this.commandByte(bytes[index] ?? 0, at);
  }

  abstract commandByte(byte: number, at?: Place): void;

  /** Takes bytes that came with D/C high. */
  abstract data(bytes: Uint8Array, at?: Place): void;

  /** Chip select rose, or an I2C transfer ended. */
  deselect(): void {}

  /** The fault that there would be if the traffic ended here. */
  abstract unfinished(): Fault | undefined;

  /** Reports a command that is not yet whole, and forgets it. */
  end(): void {
    const fault = this.unfinished();
    const origin = this.origin();
    this.state.bytes = [];
    if (fault) this.emit(fault, origin);
  }

  /** Forgets everything, as a reset pulse does. */
  reset(): void {
    this.state = idleDecoderState();
    this.onReset?.();
  }

  protected origin(): Origin {
    return { bytes: this.state.bytes, at: this.state.at ?? undefined };
  }

  protected emitCommand(
    definition: CommandDefinition,
    bytes: readonly number[],
    at: Place | undefined,
  ): void {
    const { name, varying } = definition;
    const command = varying
      ? { name, ...unpackPresent(definition, bytes) }
      : unpack(definition, bytes, { name });
    // The generated union and the table come from one spec, so the fields are those of `Command`.
    this.emit(command as unknown as Command, { definition, bytes, at });
  }

  protected emitPayload(
    definition: CommandDefinition,
    data: Uint8Array,
    continued: boolean,
    origin: Origin,
  ): void {
    const command = { name: definition.name, data, continued } as unknown as Command;
    this.emit(command, { definition, bytes: origin.bytes, at: origin.at });
  }

  /** Data that no command is waiting for: RAM data if the chip takes it without an opcode, else stray. */
  protected emitLooseData(data: Uint8Array, at: Place | undefined): void {
    const { inData: continued, last: after } = this.state;
    this.state.inData = true;
    if (this.plainData) this.emitPayload(this.plainData, data, continued, { bytes: [], at });
    else this.emit({ name: "stray", after, data, continued }, { bytes: [], at });
  }
}
