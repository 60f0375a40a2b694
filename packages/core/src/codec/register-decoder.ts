import type { Place } from "../bus.js";
import { hex } from "../format.js";
import { ADDRESS, CONTINUATION, DATA } from "./control-byte.js";
import type { Decoded, Fault } from "./decoded.js";
import { Decoder, type DecoderState } from "./decoder.js";
import { faultOf, meaningOf } from "./opcode-table.js";

/** `bytes` holds the control byte, with the address of the next register. */
interface RegisterState extends DecoderState {
  ended?: boolean;
  reading?: boolean;
}

/** A control byte that is waiting for a value, or for a read. */
export interface RegisterAccess {
  /** It is for one register, and not for a stream. */
  readonly single: boolean;
  /** Its frame is over, so it takes no more values. */
  readonly ended: boolean;
  /** It has turned out to be for a read. */
  readonly reading: boolean;
}

/**
 * Decodes a register file: a control byte, then one value or a stream.
 * The same control byte addresses a read, which may come in a later frame. So one that is left
 * without its value becomes a fault only once something else is written.
 */
export class RegisterDecoder<Command extends Decoded> extends Decoder<Command> {
  declare state: RegisterState;

  commandByte(byte: number, at?: Place): void {
    const { state } = this;
    if (state.ended || state.reading) this.end();
    const [control] = state.bytes;
    if (control === undefined) this.#begin(byte, at);
    else if (control & DATA) {
      // It announced RAM data, and none came.
      this.emit({ name: "unknown", opcode: control }, this.origin());
      state.inData = false;
      this.#begin(byte, at);
    } else this.#write(control, byte, at);
  }

  data(bytes: Uint8Array, at?: Place): void {
    if (bytes.length === 0) return;
    // A control byte may stand before RAM data in the same frame, whatever its address is.
    if (!this.state.ended) this.state.bytes = [];
    this.end();
    this.emitLooseData(bytes, at);
  }

  override deselect(): void {
    if (this.state.bytes.length > 0) this.state.ended = true;
  }

  unfinished(): Fault | undefined {
    const access = this.access();
    if (!access?.single || access.reading) return undefined;
    const address = (this.state.bytes[0] ?? 0) & ADDRESS;
    const meaning = meaningOf(this.spec, address, this.mode);
    const command = meaning.kind === "command" ? meaning.definition.name : `register 0x${hex(address)}`;
    return { name: "incomplete", command, received: 0, expected: 1 };
  }

  override end(): void {
    super.end();
    this.state.ended = this.state.reading = false;
  }

  override reset(): void {
    // The value was lost when its frame ended, and not through the reset.
    if (this.state.ended) this.end();
    super.reset();
  }

  access(): RegisterAccess | undefined {
    const { bytes, ended = false, reading = false } = this.state;
    const [control] = bytes;
    if (control === undefined || control & DATA) return undefined;
    return { single: (control & CONTINUATION) !== 0, ended, reading };
  }

  /** Takes the waiting control byte as the address of a read, and gives that address. */
  turnToRead(): number | undefined {
    if (!this.access()) return undefined;
    this.state.reading = true;
    return (this.state.bytes[0] ?? 0) & ADDRESS;
  }

  /** Moves a stream on to the next register, or ends a single access. */
  step(): void {
    const [control = CONTINUATION] = this.state.bytes;
    this.state.bytes = control & CONTINUATION ? [] : [(control + 1) & ADDRESS];
  }

  #begin(control: number, at: Place | undefined): void {
    this.state.bytes = [control];
    this.state.at = at ?? null;
  }

  #write(control: number, value: number, at: Place | undefined): void {
    const address = control & ADDRESS;
    const place = control & CONTINUATION ? (this.state.at ?? at) : at;
    const meaning = meaningOf(this.spec, address, this.mode);
    this.step();
    this.state.inData = false;
    if (meaning.kind === "command") this.emitCommand(meaning.definition, [address, value], place);
    else this.emit(faultOf(meaning, address), { bytes: [address, value], at: place });
  }
}
