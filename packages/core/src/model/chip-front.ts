import {
  type BusEvent,
  concatBytes,
  type InterfaceName,
  interfacesOf,
  type Message,
  noBytes,
  type Place,
} from "../bus.js";
import type { AnswerRecord, ChipOptions, PendingAnswer } from "../chip.js";
import type { Codec } from "../codec/codec.js";
import type { Decoded, Fault, Origin } from "../codec/decoded.js";
import type { Decoder } from "../codec/decoder.js";
import { dataCommandEvents } from "../framing.js";
import type { Purpose } from "../purposes.js";
import type { ChipSpec, CommandDefinition, ReplyDefinition } from "../spec.js";
import { specFor } from "../variant.js";
import { dropAnswer, prepareAnswer, type ReadEvent, recordOfAnswer, takeAnswer } from "./answering.js";
import { advanceClock } from "./clock.js";
import { addReport, type Cause, type Report } from "./finding-log.js";
import { type FrontState, idleFrontState } from "./front-state.js";
import { resolveOptions, type Surroundings } from "./options.js";
import {
  busOf,
  type ReadRequest,
  refusedReadReport,
  type UnpromptedAnswer,
  unansweredReport,
} from "./reads.js";
import { strappedInterface, unheardReport } from "./straps.js";
import { ignoredReport, noResetReport } from "./traffic-reports.js";
import { earlyCommandReport, noteWaitStart, RESET_PULSE } from "./waits.js";

/** Commands that only a start-up sends. */
const startUpPurposes: readonly Purpose[] = ["reset", "generator", "multiplier", "bias"];

/** The side of a chip that faces the host: bus events go in, decoded commands and answers come out. */
export abstract class ChipFront<Registers extends object, Command extends Decoded> {
  /** The spec of the variant that the options name. */
  spec: ChipSpec;
  protected surroundings: Surroundings;
  /** The interface that the given strap pins select, or `null` if they select none. */
  protected strapped: InterfaceName | null | undefined;
  protected front: FrontState = idleFrontState();
  protected decoder: Decoder<Command>;
  /** The kind of the event that is being handled. */
  protected eventKind: BusEvent["kind"] = "reset";

  protected constructor(codec: Codec<Registers, Command>, options: ChipOptions) {
    this.spec = specFor(codec.spec, options.variant);
    this.surroundings = resolveOptions(codec.spec, options);
    this.strapped = strappedInterface(this.spec, this.surroundings.pins);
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
  protected abstract get commandCount(): number;

  /** The byte for a read that no command has prepared, such as a status byte. */
  protected unpromptedAnswer(_read: ReadRequest): UnpromptedAnswer | undefined {
    return undefined;
  }

  /** How to read this chip, for a host whose read got no answer. */
  protected readingHint(): string {
    return "Send a read command first, and read only as many bytes as it gives.";
  }

  /** Chip select rose, or an I2C transfer ended. */
  protected deselect(): void {
    this.decoder.deselect();
  }

  get options(): Surroundings {
    return this.surroundings;
  }

  get interface(): InterfaceName {
    return this.surroundings.interface ?? this.strapped ?? this.spec.defaultInterface;
  }

  /** The interface, as far as the options, the strap pins and the traffic tell. */
  protected get interfaceInUse(): InterfaceName | undefined {
    return this.surroundings.interface ?? this.strapped ?? this.front.port.heardOn ?? undefined;
  }

  protected get busInUse(): ReadRequest["bus"] {
    return busOf(this.spec, this.interfaceInUse);
  }

  /** Like `time`, but exact in a capture. It stays 0 in a log that has no waits. */
  protected get exactTime(): number {
    return this.front.time + this.front.lead;
  }

  get time(): number {
    return this.front.time;
  }

  send(...traffic: readonly (Message | BusEvent)[]): Uint8Array {
    const [only] = traffic;
    // Emulators and readers send one event at a time, millions of times.
    if (traffic.length === 1 && only && "kind" in only) return this.#handle(only);
    return this.transfer(traffic.flatMap((item) => ("kind" in item ? item : this.eventsFor(item))));
  }

  transfer(events: readonly BusEvent[]): Uint8Array {
    return concatBytes(events.map((event) => this.#handle(event)));
  }

  acknowledges(_address: number, _read: boolean): boolean {
    return false;
  }

  pendingAnswer(): PendingAnswer | undefined {
    const { bytes, dummyClocks, dummyStrobes, deselected, endless } = this.front.answer;
    const count = endless ? Number.POSITIVE_INFINITY : bytes.length;
    return count > 0 ? { bytes: count, dummyClocks, dummyStrobes, deselected } : undefined;
  }

  lastAnswer(): AnswerRecord | undefined {
    return recordOfAnswer(this.front);
  }

  /** Prepares the answer to the command that is being executed. */
  protected respond(bytes: ArrayLike<number>, reply: Partial<ReplyDefinition> = {}): void {
    prepareAnswer(this.spec, this.front, bytes, reply);
  }

  protected log(report: Report, cause: Cause = { at: this.front.at ?? undefined }): void {
    addReport(this.front.log, report, cause);
  }

  #handle(event: BusEvent): Uint8Array {
    const { front, spec } = this;
    const { at } = event;
    if (at) front.at = at;
    this.eventKind = event.kind;
    if (event.kind === "wait" || at?.time !== undefined) advanceClock(front, event);
    const unheard = unheardReport(spec, this.surroundings, this.strapped, interfacesOf(event));
    if (!unheard) return this.takeEvent(event);
    this.log(unheard);
    return noBytes;
  }

  /** How `send` puts a message on the bus. Chip select stays low, so that a read can follow its command. */
  protected eventsFor(message: Message): BusEvent[] {
    return dataCommandEvents(message);
  }

  /** Acts on an event that reaches the chip, and gives the bytes that the chip answers. */
  protected takeEvent(event: BusEvent): Uint8Array {
    if ("bytes" in event && event.bytes.length > 0) this.front.port.deselected = false;
    switch (event.kind) {
      case "data":
        this.decoder.data(event.bytes, event.at);
        break;
      case "command":
        this.decoder.command(event.bytes, event.at);
        break;
      case "deselect":
        this.endFrame();
        break;
      case "read":
        return this.#read(event);
      case "reset":
        this.#reset();
        break;
      case "fault":
        this.log(event.fault);
        break;
    }
    return noBytes;
  }

  #decoded(command: Command | Fault, origin: Origin): void {
    const { front, spec } = this;
    const { definition } = origin;
    const pin = front.started ? undefined : spec.resetPin;
    if (pin && !pin.optional && !(pin.orCommand && definition?.resets))
      this.log(noResetReport(spec), { at: origin.at });
    front.started = true;
    if (front.exchange || front.answer.bytes.length > 0) dropAnswer(spec, front);
    if (definition && origin.bytes.length > 0) this.#noteCommand(definition, origin.at);
    this.receive(command, origin);
  }

  #noteCommand(definition: CommandDefinition, at: Place | undefined): void {
    const { front, spec } = this;
    front.sawStartUp ||= definition.purposes.some((purpose) => startUpPurposes.includes(purpose));
    if (!spec.waits) return;
    const report = earlyCommandReport(spec, front.waitStarts, definition, this.exactTime);
    if (report)
      addReport(front.waitLog, report, { at, command: definition.name, commandIndex: this.commandCount });
    noteWaitStart(spec, front.waitStarts, definition.name, this.exactTime);
  }

  protected endFrame(): void {
    this.front.port.deselected = this.front.answer.deselected = true;
    this.deselect();
  }

  #read(event: Extract<BusEvent, { kind: "read" }>): Uint8Array {
    const request = { bus: this.busInUse, isData: event.isData ?? false };
    const refusal = refusedReadReport(this.spec, this.interfaceInUse, request, this.front.port.deselected);
    if (!refusal) return this.answerRead(event, request);
    this.log(refusal);
    return noBytes;
  }

  protected answerRead(event: ReadEvent, request: ReadRequest): Uint8Array {
    const { spec, front } = this;
    const bytes = takeAnswer(spec, front, event, () => this.unpromptedAnswer(request));
    if (bytes.length < event.count)
      this.log(unansweredReport(spec, event.count, bytes.length, this.readingHint()));
    return bytes;
  }

  #reset(): void {
    const { front, spec } = this;
    if (!spec.resetPin) {
      const message = `The ${spec.title} has no reset pin.`;
      this.log(ignoredReport("reset", message, "Write every register after power-up instead.", spec.section));
      return;
    }
    dropAnswer(spec, front);
    front.started = front.sawStartUp = true;
    noteWaitStart(spec, front.waitStarts, RESET_PULSE, this.exactTime);
    this.decoder.reset();
    this.pulseReset();
  }
}
