import type { InterfaceName, PendingAnswer, Place } from "@lcdkit/core";
import { type Fault, isFault, type Origin, type RegisterDecoder } from "@lcdkit/core/codec";
import { ChipModel, type Report } from "@lcdkit/core/model";
import { readHint, writeWhileReadingReport } from "../advice/findings.js";
import type { Command } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { valueAt } from "./register-values.js";
import { interfaceOf, isBasicOnly, isParallel } from "./straps.js";

export interface PortMemory {
  /** The interface of the last command, where its kind of traffic gave that away. */
  heardOn: "spi3" | "i2c" | null;
}

/**
 * Where the interfaces differ (9.1), which is mostly in how registers are read. A control byte
 * always gives the address. The direction comes from the strobe on a parallel bus, from the R/W bit
 * on I2C, and from RSTA on a serial interface. Traffic that could be serial or parallel may do either.
 */
export abstract class HostPort<Memory extends PortMemory> extends ChipModel<Registers, Command, Memory> {
  declare protected readonly decoder: RegisterDecoder<Command>;

  override pendingAnswer(): PendingAnswer | undefined {
    const access = this.decoder.access();
    if (!access || !(access.reading || this.#isReadMode())) return undefined;
    const bytes = access.single ? 1 : Number.POSITIVE_INFINITY;
    return { bytes, dummyClocks: 0, dummyStrobes: 0, deselected: access.ended };
  }

  /** Whether a read needs RSTA, as far as the options, pins and traffic tell. */
  protected isSerial(): boolean {
    return this.#interface() !== undefined && this.#mayBeSerial();
  }

  protected override receive(command: Command | Fault, origin: Origin): void {
    const { eventKind } = this;
    if (eventKind !== "reset")
      this.memory.heardOn = eventKind === "spi" ? "spi3" : eventKind === "i2c-write" ? "i2c" : null;
    if (this.registers.readBack && this.isSerial() && !isFault(command)) {
      this.#refuse(command, origin);
      return;
    }
    super.receive(command, origin);
    // No stream goes on past RSTA, or under the basic protocol.
    if (command.name === "setPower" && this.#isReadMode()) this.decoder.end();
    else if (command.name !== "incomplete" && this.decoder.access() && this.#isBasicOnly())
      this.decoder.end();
  }

  protected override isReportable({ name }: Fault): boolean {
    // In read mode a control byte needs no value, and refused writes have a report of their own.
    return name === "unknown" || !this.#isReadMode();
  }

  protected override deselect(): void {
    if (this.#isBasicOnly()) return;
    if (this.registers.readBack && !isParallel(this.#interface())) {
      this.decoder.turnToRead();
      this.update({ readBack: false });
    }
    super.deselect();
  }

  protected override unpromptedAnswer(): number | undefined {
    const { decoder } = this;
    const access = decoder.access();
    const onI2c = this.eventKind === "i2c-read";
    // RAM cannot be read (Table 22).
    const allowed = onI2c ? !this.front.port.dataSelected : !this.isSerial() || this.pendingAnswer();
    const address = allowed ? decoder.turnToRead() : undefined;
    if (address === undefined) return undefined;
    if (!(onI2c && access?.single)) decoder.step();
    return valueAt(address, this.registers, this.surroundings);
  }

  /** Gives a read that got no answer the hint for this chip. */
  protected override log(report: Report, cause?: { readonly at?: Place }): void {
    super.log(report.subject === "read" ? { ...report, hint: readHint() } : report, cause);
  }

  #interface(): InterfaceName | undefined {
    return this.surroundings.interface ?? this.memory.heardOn ?? interfaceOf(this.surroundings.pins);
  }

  #mayBeSerial(): boolean {
    return this.#interface() !== "i2c" && !isParallel(this.#interface());
  }

  #isReadMode(): boolean {
    return this.registers.readBack && this.#mayBeSerial();
  }

  #isBasicOnly(): boolean {
    return isBasicOnly(this.#interface(), this.surroundings.pins);
  }

  /** Passes a write on as bytes that nothing takes, so that listeners still see them. */
  #refuse(command: Command, { bytes, at }: Origin): void {
    const isData = command.name === "writeRam";
    if (!isData || !command.continued) this.log(writeWhileReadingReport(command.name), { at });
    const fault: Fault = isData
      ? { ...command, name: "stray", after: "setPower" }
      : { name: "inactive", opcode: bytes[0] ?? 0, command: command.name };
    super.receive(fault, { bytes, at });
  }
}
