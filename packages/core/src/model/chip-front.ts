import {
  type BusEvent,
  concatBytes,
  type InterfaceName,
  interfacesOf,
  type Message,
  noBytes,
  type Place,
} from "../bus.js";
import type { ChipOptions, PendingAnswer } from "../chip.js";
import type { Codec } from "../codec/codec.js";
import type { Decoded, Fault, Origin } from "../codec/decoded.js";
import type { Decoder } from "../codec/decoder.js";
import { countOf } from "../format.js";
import { frame, i2cAddressOf } from "../framing.js";
import type { ChipSpec, ReplyDefinition } from "../spec.js";
import { specFor } from "../variant.js";
import {
  idlePortState,
  missingDataReport,
  noteAddress,
  type PortState,
  receiveControlled,
  receiveCounted,
} from "./bus-port.js";
import { addReport, type Cause, type FindingLog, type Report } from "./finding-log.js";
import { resolveOptions, type Surroundings } from "./options.js";
import { ignoredReport, noResetReport } from "./traffic-reports.js";

/** What the front of a chip remembers, as plain data. */
export interface FrontState {
  time: number;
  /** The place of the last event. */
  at: Place | null;
  /** The first command came, or a reset pulse before it. */
  started: boolean;
  port: PortState;
  answer: { bytes: number[]; dummyClocks: number; dummyStrobes: number; deselected: boolean };
  log: FindingLog;
}

function canAnswer(spec: ChipSpec): boolean {
  return spec.style === "register-file" || spec.commands.some(({ reply }) => reply);
}

function idleAnswer(): FrontState["answer"] {
  return { bytes: [], dummyClocks: 0, dummyStrobes: 0, deselected: false };
}

export function idleFrontState(): FrontState {
  return { time: 0, at: null, started: false, port: idlePortState(), answer: idleAnswer(), log: {} };
}

/** The side of a chip that faces the host: bus events go in, decoded commands and answers come out. */
export abstract class ChipFront<Registers extends object, Command extends Decoded> {
  /** The spec of the variant that the options name. */
  spec: ChipSpec;
  protected surroundings: Surroundings;
  protected front: FrontState = idleFrontState();
  protected decoder: Decoder<Command>;
  /** The kind of the event that is being handled. */
  protected eventKind: BusEvent["kind"] = "reset";

  protected constructor(codec: Codec<Registers, Command>, options: ChipOptions) {
    this.spec = specFor(codec.spec, options.variant);
    this.surroundings = resolveOptions(codec.spec, options);
    this.decoder = this.createDecoder(codec);
  }

  protected createDecoder(codec: Codec<Registers, Command>): Decoder<Command> {
    return new codec.Decoder(
      this.spec,
      (name) => this.surroundings.pins[name] ?? Reflect.get(this.registers, name),
      (command, origin) => this.#decoded(command, origin),
    );
  }

  abstract get registers(): Readonly<Registers>;
  protected abstract receive(command: Command | Fault, origin: Origin): void;
  protected abstract pulseReset(): void;

  /** The byte for a read that no command has prepared, such as a status byte. */
  protected unpromptedAnswer(): number | undefined {
    return undefined;
  }

  /** Chip select rose, or an I2C transfer ended. */
  protected deselect(): void {
    this.decoder.deselect();
  }

  get options(): Surroundings {
    return this.surroundings;
  }

  get interface(): InterfaceName {
    return this.surroundings.interface ?? this.spec.defaultInterface;
  }

  get time(): number {
    return this.front.time;
  }

  send(...traffic: readonly (Message | BusEvent)[]): Uint8Array {
    const [only] = traffic;
    // Emulators and readers send one event at a time, millions of times.
    if (traffic.length === 1 && only && "kind" in only) return this.#handle(only);
    const framing = { interface: this.interface, pins: this.surroundings.pins };
    const framed = (message: Message): BusEvent[] =>
      // On the interfaces with D/C, chip select stays low, so that a read can follow its command.
      frame(this.spec, [message], framing).filter(
        ({ kind }) => kind !== "deselect" || this.interface === "spi3",
      );
    return this.transfer(traffic.flatMap((item) => ("kind" in item ? item : framed(item))));
  }

  transfer(events: readonly BusEvent[]): Uint8Array {
    return concatBytes(events.map((event) => this.#handle(event)));
  }

  acknowledges(address: number, read: boolean): boolean {
    return address === i2cAddressOf(this.spec, this.surroundings.pins) && (!read || canAnswer(this.spec));
  }

  pendingAnswer(): PendingAnswer | undefined {
    const { answer } = this.front;
    return answer.bytes.length > 0 ? { ...answer, bytes: answer.bytes.length } : undefined;
  }

  /** Prepares the answer to the command that is being executed. */
  protected respond(
    bytes: ArrayLike<number>,
    { dummyClocks = 0, dummyStrobes = 0 }: Partial<ReplyDefinition> = {},
  ): void {
    this.front.answer = { bytes: Array.from(bytes), dummyClocks, dummyStrobes, deselected: false };
  }

  protected log(report: Report, cause: Cause = { at: this.front.at ?? undefined }): void {
    addReport(this.front.log, report, cause);
  }

  #handle(event: BusEvent): Uint8Array {
    const { front, decoder, spec } = this;
    const { port } = front;
    const { at } = event;
    if (at) front.at = at;
    this.eventKind = event.kind;
    if (!this.#hears(event)) return noBytes;
    switch (event.kind) {
      case "data":
        decoder.data(event.bytes, at);
        break;
      case "command":
        decoder.command(event.bytes, at);
        break;
      case "deselect":
      case "i2c-stop":
        this.#endFrame();
        break;
      case "wait":
        front.time += event.seconds;
        break;
      case "spi":
        if (spec.interfaces.spi3?.lengthCommand) receiveCounted(port, decoder, event.bytes, at);
        else receiveControlled(spec, port, decoder, event.bytes, at);
        break;
      case "i2c-start":
        this.#start(event.address, event.read, at);
        break;
      case "i2c-write":
        if (port.role === "listening") receiveControlled(spec, port, decoder, event.bytes, at);
        break;
      case "i2c-read":
        return port.role === "answering" ? this.#answer(event.count) : noBytes;
      case "read":
        return this.#answer(event.count);
      case "reset":
        this.#reset();
        break;
      case "fault":
        this.log(event.fault);
        break;
    }
    return noBytes;
  }

  /** Whether the event is on an interface that the chip has, and is strapped for. */
  #hears(event: BusEvent): boolean {
    const names = interfacesOf(event);
    const strapped = this.surroundings.interface;
    for (const name of names) if (strapped ? name === strapped : name in this.spec.interfaces) return true;
    const known = strapped ?? Object.keys(this.spec.interfaces).join(", ");
    const message = `Traffic on ${names.join(", ")} does not reach this ${this.spec.title}.`;
    this.log(ignoredReport("interface", message, `Send it on ${known}.`, this.spec.section));
    return false;
  }

  #decoded(command: Command | Fault, origin: Origin): void {
    const { front, spec } = this;
    if (!front.started && spec.resetPin && !spec.resetPin.optional)
      this.log(noResetReport(spec), { at: origin.at });
    front.started = true;
    if (front.answer.bytes.length > 0) front.answer = idleAnswer();
    this.receive(command, origin);
    const { definition } = origin;
    if (!definition || definition.name !== spec.interfaces.spi3?.lengthCommand) return;
    if (this.eventKind === "spi")
      front.port.dataLeft = Number(Reflect.get(command, definition.fields?.[0]?.name ?? ""));
    else {
      const message = `${definition.name} does nothing outside 3-line SPI.`;
      this.log(ignoredReport(definition.name, message, "Leave it out.", definition.section), {
        at: origin.at,
      });
    }
  }

  #start(address: number, read: boolean, at: Place | undefined): void {
    const { port } = this.front;
    // A repeated START for a read belongs to the write that says what to read.
    if (port.role !== "idle" && !read) this.#endFrame();
    noteAddress(port, address, i2cAddressOf(this.spec, this.surroundings.pins), at);
    port.control = null;
    port.role = this.acknowledges(address, false) ? (read ? "answering" : "listening") : "idle";
  }

  #endFrame(): void {
    const { port, answer } = this.front;
    if (port.dataLeft > 0) this.log(missingDataReport(this.spec, port));
    port.control = null;
    port.dataLeft = 0;
    port.role = "idle";
    answer.deselected = true;
    this.deselect();
  }

  #answer(count: number): Uint8Array {
    const { answer } = this.front;
    const bytes = answer.bytes.splice(0, count);
    answer.dummyClocks = answer.dummyStrobes = 0;
    while (bytes.length < count) {
      const byte = this.unpromptedAnswer();
      if (byte === undefined) break;
      bytes.push(byte);
    }
    if (bytes.length < count) {
      const message = `The host read ${countOf(count, "byte")}, and the chip had ${bytes.length || "none"} to give.`;
      const hint = canAnswer(this.spec)
        ? "Read only what a read command has asked for, straight after it."
        : "This chip cannot be read.";
      this.log(ignoredReport("read", message, hint, this.spec.section));
    }
    return Uint8Array.from(bytes);
  }

  #reset(): void {
    const { front, spec } = this;
    if (!spec.resetPin) {
      const message = `The ${spec.title} has no reset pin.`;
      this.log(ignoredReport("reset", message, "Write every register after power-up instead.", spec.section));
      return;
    }
    front.started = true;
    front.answer = idleAnswer();
    Object.assign(front.port, { control: null, dataSelected: false, dataLeft: 0, role: "idle" });
    this.decoder.reset();
    this.pulseReset();
  }
}
