import { noBytes, type Place } from "../bus.js";
import type { CommandDefinition } from "../spec.js";
import type { Decoded, Fault } from "./decoded.js";
import { Decoder } from "./decoder.js";
import { commandNamed, faultOf, meaningOf } from "./opcode-table.js";

/** Decodes an opcode and its parameters, whether those come with D/C high or low. */
export class OpcodeDecoder<Command extends Decoded> extends Decoder<Command> {
  #last: CommandDefinition | undefined;

  commandByte(byte: number, at?: Place): void {
    const { state } = this;
    if ((state.skip > 0 || state.bytes.length > 0) && this.spec.style === "command-parameters") {
      if (state.skip > 0) state.skip--;
      else this.#take(byte);
      return;
    }
    if (state.bytes.length > 0) this.end();
    this.#begin(byte, at);
  }

  data(bytes: Uint8Array, at?: Place): void {
    if (bytes.length === 0) return;
    const { state } = this;
    let used = 0;
    if (this.spec.style === "data-parameters") {
      for (; state.skip > 0 && used < bytes.length; used++) state.skip--;
      while (state.bytes.length > 0 && used < bytes.length) this.#take(bytes[used++] ?? 0);
      if (used === bytes.length) return;
    } else {
      state.skip = 0;
      if (state.bytes.length > 0) this.end();
    }
    const rest = used > 0 ? bytes.subarray(used) : bytes;
    const last = this.#lastCommand();
    if (last?.payload) this.emitPayload(last, rest, true, { bytes: [], at });
    else this.emitLooseData(rest, at);
  }

  unfinished(): Fault | undefined {
    const received = this.state.bytes.length - 1;
    const last = this.#lastCommand();
    if (received < 0 || !last || last.varying) return undefined;
    return { name: "incomplete", command: last.name, received, expected: last.patterns.length - 1 };
  }

  override end(): void {
    if (this.state.bytes.length > 0 && this.#lastCommand()?.varying) this.#finish();
    else super.end();
  }

  #begin(opcode: number, at: Place | undefined): void {
    const { state } = this;
    const meaning = meaningOf(this.spec, opcode, this.mode);
    state.inData = false;
    state.skip = meaning.kind === "reserved" ? (meaning.definition.parameters ?? 0) : 0;
    if (meaning.kind !== "command") {
      state.last = null;
      this.emit(faultOf(meaning, opcode), { bytes: [opcode], at });
      return;
    }
    const { definition } = meaning;
    this.#last = definition;
    state.last = definition.name;
    state.at = at ?? null;
    if (definition.payload) this.emitPayload(definition, noBytes, false, { bytes: [opcode], at });
    else if (definition.patterns.length > 1) state.bytes = [opcode];
    else this.emitCommand(definition, [opcode], at);
  }

  #take(byte: number): void {
    if (this.state.bytes.push(byte) >= (this.#lastCommand()?.patterns.length ?? 0)) this.#finish();
  }

  #finish(): void {
    const { bytes, at } = this.state;
    const definition = this.#lastCommand();
    this.state.bytes = [];
    if (definition) this.emitCommand(definition, bytes, at ?? undefined);
  }

  /** The state holds only the name, which a restored snapshot may have changed. */
  #lastCommand(): CommandDefinition | undefined {
    const { last } = this.state;
    if (last === null) return undefined;
    if (this.#last?.name !== last) this.#last = commandNamed(this.spec, last);
    return this.#last;
  }
}
