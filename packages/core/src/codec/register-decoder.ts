import type { Place } from "../bus.js";
import { hex } from "../format.js";
import { ADDRESS, CONTINUATION, DATA } from "./control-byte.js";
import type { Decoded, Fault } from "./decoded.js";
import { Decoder } from "./decoder.js";
import { faultOf, meaningOf } from "./opcode-table.js";

/** Decodes a register file: a control byte, then one value or a stream. `state.bytes` holds the control byte. */
export class RegisterDecoder<Command extends Decoded> extends Decoder<Command> {
  commandByte(byte: number, at?: Place): void {
    const { state } = this;
    const single = (state.bytes[0] ?? 0) & CONTINUATION;
    const address = this.nextAddress();
    if (address === undefined) {
      // With D/C set, the control byte only announces RAM data.
      if (byte & DATA) return;
      state.bytes = [byte];
      state.at = at ?? null;
      return;
    }
    const place = single ? (state.at ?? at) : at;
    const meaning = meaningOf(this.spec, address, this.mode);
    state.inData = false;
    if (meaning.kind === "command") this.emitCommand(meaning.definition, [address, byte], place);
    else this.emit(faultOf(meaning, address), { bytes: [address, byte], at: place });
  }

  data(bytes: Uint8Array, at?: Place): void {
    if (bytes.length === 0) return;
    if (this.state.bytes.length > 0) this.end();
    this.emitLooseData(bytes, at);
  }

  override deselect(): void {
    this.end();
  }

  unfinished(): Fault | undefined {
    const [control = 0] = this.state.bytes;
    if (!(control & CONTINUATION)) return undefined;
    const meaning = meaningOf(this.spec, control & ADDRESS, this.mode);
    const command =
      meaning.kind === "command" ? meaning.definition.name : `register ${hex(control & ADDRESS)}`;
    return { name: "incomplete", command, received: 0, expected: 1 };
  }

  /** The register that the next value is written to or read from. Steps on, or ends a single access. */
  nextAddress(): number | undefined {
    const [control] = this.state.bytes;
    if (control === undefined) return undefined;
    this.state.bytes = control & CONTINUATION ? [] : [(control + 1) & ADDRESS];
    return control & ADDRESS;
  }
}
