import { type BusEvent, type Message, noBytes, type Place } from "../bus.js";
import type { Decoded, Fault, Origin } from "../codec/decoded.js";
import type { Scheme } from "../drive/scheme.js";
import { frame, i2cAddressOf } from "../framing.js";
import type { ReadEvent } from "./answering.js";
import {
  awaitsSingleByte,
  lostByteReport,
  missingDataReport,
  noteAddress,
  receiveControlled,
  receiveCounted,
  wrongAddressReport,
} from "./bus-port.js";
import { DirectChipModel } from "./direct-model.js";
import { addReport, type FindingLog } from "./finding-log.js";
import type { FrontState } from "./front-state.js";
import { canAnswer, type ReadRequest } from "./reads.js";
import { ignoredReport } from "./traffic-reports.js";

export type { FinalReport } from "./direct-model.js";

/** The base of a model for any interface. It adds I2C and 3-line SPI, which say in the byte stream what is data. */
export abstract class BasicChipModel<
  Registers extends object,
  Command extends Decoded,
  Memory extends object,
> extends DirectChipModel<Registers, Command, Memory> {
  readonly #lengthCommand = this.spec.interfaces.spi3?.lengthCommand;

  override acknowledges(address: number, read: boolean): boolean {
    if (this.strapped !== undefined && this.strapped !== "i2c") return false;
    return address === i2cAddressOf(this.spec, this.surroundings.pins) && (!read || canAnswer(this.spec));
  }

  protected override eventsFor(message: Message): BusEvent[] {
    const name = this.interface;
    return name === "i2c" || name === "spi3"
      ? frame(this.spec, [message], { interface: name, pins: this.surroundings.pins })
      : super.eventsFor(message);
  }

  protected override takeEvent(event: BusEvent): Uint8Array {
    const { port } = this.front;
    if ("bytes" in event && event.bytes.length > 0) this.#noteWrite(port, event.kind);
    switch (event.kind) {
      case "spi":
        if (this.#lengthCommand) receiveCounted(port, this.decoder, event.bytes, event.at);
        else receiveControlled(this.spec, port, this.decoder, event.bytes, event.at);
        break;
      case "i2c-start":
        this.#start(event.address, event.read, event.at);
        break;
      case "i2c-write":
        if (port.role === "listening")
          receiveControlled(this.spec, port, this.decoder, event.bytes, event.at);
        break;
      case "i2c-read":
        if (port.role !== "answering") break;
        return this.answerRead(event, { bus: "i2c", isData: port.dataSelected });
      case "i2c-stop":
        this.endFrame();
        break;
      default:
        return super.takeEvent(event);
    }
    return noBytes;
  }

  protected override receive(command: Command | Fault, origin: Origin): void {
    super.receive(command, origin);
    const { definition, at } = origin;
    const lengthCommand = this.#lengthCommand;
    if (!lengthCommand || definition?.name !== lengthCommand) return;
    const { name, section, fields } = definition;
    if (this.eventKind === "spi")
      this.front.port.dataLeft = Number(Reflect.get(command, fields?.[0]?.name ?? ""));
    else
      this.log(ignoredReport(name, `${name} does nothing outside 3-line SPI.`, "Leave it out.", section), {
        at,
      });
  }

  protected override endFrame(): void {
    const { port, at } = this.front;
    if (port.dataLeft > 0) this.log(missingDataReport(this.spec, port));
    if (awaitsSingleByte(this.spec, port)) port.lostByteAt = at ?? {};
    port.control = null;
    port.dataLeft = 0;
    port.role = "idle";
    super.endFrame();
  }

  protected override answerRead(event: ReadEvent, request: ReadRequest): Uint8Array {
    this.front.port.lostByteAt = null;
    return super.answerRead(event, request);
  }

  protected override pulseReset(): void {
    Object.assign(this.front.port, { control: null, dataSelected: false, dataLeft: 0, role: "idle" });
    super.pulseReset();
  }

  protected override finalLog(): FindingLog {
    const { spec, front } = this;
    const { port } = front;
    const log = super.finalLog();
    const end = front.at ?? undefined;
    if (port.dataLeft > 0) addReport(log, missingDataReport(spec, port), { at: end });
    if (port.lostByteAt || awaitsSingleByte(spec, port))
      addReport(log, lostByteReport(spec, port), { at: port.lostByteAt ?? end });
    const wrongAddress = wrongAddressReport(spec, this.surroundings.pins, port);
    if (wrongAddress) addReport(log, wrongAddress, { at: port.strangerAt ?? undefined });
    return log;
  }

  #noteWrite(port: FrontState["port"], kind: BusEvent["kind"]): void {
    if (port.lostByteAt) this.log(lostByteReport(this.spec, port), { at: port.lostByteAt });
    port.lostByteAt = null;
    port.deselected = false;
    port.heardOn = kind === "spi" ? "spi3" : kind === "i2c-write" ? "i2c" : null;
  }

  #start(address: number, read: boolean, at: Place | undefined): void {
    const { port } = this.front;
    // A repeated START for a read belongs to the write that says what to read.
    if (port.role !== "idle" && !read) this.endFrame();
    noteAddress(port, address, i2cAddressOf(this.spec, this.surroundings.pins), at);
    port.control = null;
    port.role = this.acknowledges(address, false) ? (read ? "answering" : "listening") : "idle";
  }
}

/** The base of an LCD driver's model. It adds the drive scheme, from which waveforms and contrast follow. */
export abstract class ChipModel<
  Registers extends object,
  Command extends Decoded,
  Memory extends object,
> extends BasicChipModel<Registers, Command, Memory> {
  /** Programs may test for this class. A chip with no I2C leaves it out of its bundle, and still counts. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: subclasses inherit this, and must answer for themselves
    if (this === ChipModel) return value instanceof DirectChipModel && value.hasDrive;
    return Function.prototype[Symbol.hasInstance].call(this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
  }

  protected abstract override scheme(vlcd: number): Scheme;
}
