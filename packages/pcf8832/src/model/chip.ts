import type { ChipOptions, PendingAnswer } from "@lcdkit/core";
import type { Fault, Origin, RegisterDecoder } from "@lcdkit/core/codec";
import {
  ChipModel,
  createWindowRam,
  type Explanation,
  type Power,
  type PowerProblem,
  type ReadingAtStake,
  type ReadRequest,
  type Report,
  rewind,
  type Scanout,
  type Scheme,
  type Surroundings,
  type UnpromptedAnswer,
  type WindowRam,
} from "@lcdkit/core/model";
import { areaReport, type Orientation, orientationOf, windowReports } from "../advice/area-findings.js";
import {
  explanationOf,
  mirrorsAtStake,
  pumpReport,
  type RegisterReport,
  readHint,
  writeWhileReadingReport,
} from "../advice/findings.js";
import { softwareReset } from "../generated/commands.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { forgetPixels, storePixels, viewRam, windowOf } from "./ram.js";
import { answerAt, measuredValue, mirrorsIn } from "./register-values.js";
import { scanoutOf } from "./scanout.js";
import { isBasicOnly } from "./straps.js";
import { type DividerOption, powerOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

export interface Pcf8832Options extends ChipOptions, DividerOption {}

interface Memory {
  readonly ram: WindowRam;
  /** The mode in which pixels last went through the window as it now is. */
  judgedIn: Orientation | null;
  /** A register was read on a serial interface, and chip select has not risen since (11.2.2). */
  hasAnswered: boolean;
}

function createMemory(options: Surroundings): Memory {
  if (Object.keys(options.otp ?? {}).length > 0) throw new RangeError(`The ${spec.title} has no OTP.`);
  const ram = createWindowRam(spec.geometry.ramWidth, spec.geometry.ramHeight);
  return { ram, judgedIn: null, hasAnswered: false };
}

/** A model of the PCF8832, with as much of its row driver as the datasheet describes. */
export class Pcf8832 extends ChipModel<Registers, Command, Memory> {
  declare protected decoder: RegisterDecoder<Command>;

  constructor(options: Pcf8832Options = {}) {
    super(codec, createMemory, options);
  }

  protected execute(command: Command): void {
    const { memory, registers, surroundings } = this;
    switch (command.name) {
      case "writeRam":
        if (memory.judgedIn !== orientationOf(registers)) this.#note(this.#windowReports());
        memory.judgedIn = orientationOf(registers);
        storePixels(memory.ram, registers, command.data, this.stamp);
        break;
      case "setColumnStart":
      case "setColumnEnd":
      case "setRowStart":
      case "setRowEnd":
        this.apply(command);
        this.#rewind();
        break;
      case "setMirrors":
        this.apply(command);
        this.update(mirrorsIn(this.commandBytes[1] ?? 0, surroundings.readings));
        break;
      case "setDisplay":
        // Areas are set a register at a time, so they are judged as their mode leaves them.
        if (command.partial !== registers.partial || command.scrolling !== registers.scrolling)
          this.#note([areaReport(registers)]);
        this.apply(command);
        break;
      case "readIdentity":
      case "readTemperature":
        if (this.busInUse !== "serial") this.reply(measuredValue(command.name, surroundings.pins));
        break;
      case "softwareReset":
        if (this.commandBytes[1] === softwareReset().command[1]) this.apply(command);
        break;
      default:
        this.apply(command);
    }
  }

  protected override afterReset(): void {
    forgetPixels(this.memory.ram);
    this.memory.hasAnswered = false;
    this.#rewind();
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    return command.name === "setMirrors" && this.commandBytes[1] ? mirrorsAtStake : undefined;
  }

  protected power(): Power {
    return powerOf(this.registers, this.surroundings);
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explanationOf(problem, this.registers, this.surroundings.pins);
  }

  protected scanout(): Scanout {
    return scanoutOf(this.registers, viewRam(this.memory.ram));
  }

  protected scheme(vlcd: number): Scheme {
    return schemeOf(this.registers, vlcd);
  }

  protected override finalReports(): RegisterReport[] {
    const { awake, generator } = this.power();
    return [
      awake && generator ? pumpReport(this.registers, this.surroundings.vdd) : undefined,
      areaReport(this.registers),
      ...(this.memory.judgedIn ? [] : this.#windowReports()),
    ].filter((report) => report !== undefined);
  }

  // A control byte gives the address of a read as well as a write (9.1). The direction comes from the
  // strobe on a parallel bus, from the R/W bit on I2C, and from RSTA on a serial interface.

  override pendingAnswer(): PendingAnswer | undefined {
    const access = this.decoder.access();
    if (!access || this.memory.hasAnswered || !(access.reading || this.#isReadMode())) return undefined;
    const bytes = access.single ? 1 : Number.POSITIVE_INFINITY;
    return { bytes, dummyClocks: 0, dummyStrobes: 0, deselected: access.ended };
  }

  protected override unpromptedAnswer({ bus, isData }: ReadRequest): UnpromptedAnswer | undefined {
    const { decoder, registers } = this;
    const { single, ended } = decoder.access() ?? {};
    const isSerial = bus === "serial";
    // RAM cannot be read (Table 22).
    const address = isData || (isSerial && !this.pendingAnswer()) ? undefined : decoder.turnToRead();
    if (address === undefined) return undefined;
    if (!(bus === "i2c" && single)) decoder.step();
    if (isSerial && single && !ended) this.memory.hasAnswered = true;
    // A serial chip answers only while RSTA is 1, even where a trace has ended the frame before the read.
    return answerAt(address, { ...registers, readBack: registers.readBack || isSerial }, this.surroundings);
  }

  protected override readingHint(): string {
    return readHint();
  }

  protected override refusalOf({ name }: Command): Report | undefined {
    return this.registers.readBack && this.busInUse === "serial" ? writeWhileReadingReport(name) : undefined;
  }

  protected override isReportable({ name }: Fault): boolean {
    // In read mode a control byte needs no value.
    return name === "unknown" || !this.#isReadMode();
  }

  protected override receive(command: Command | Fault, origin: Origin): void {
    super.receive(command, origin);
    // No stream goes on past RSTA, or under the basic protocol.
    const isLast = (command.name === "setPower" && this.#isReadMode()) || isBasicOnly(this.surroundings.pins);
    if (isLast && command.name !== "incomplete" && this.decoder.access()) this.decoder.end();
  }

  protected override deselect(): void {
    this.memory.hasAnswered = false;
    if (isBasicOnly(this.surroundings.pins)) return;
    if (this.registers.readBack && this.busInUse !== "parallel") {
      this.decoder.turnToRead();
      this.update({ readBack: false });
    }
    super.deselect();
  }

  /** Traffic that may be serial or parallel may read in either way. */
  #isReadMode(): boolean {
    return this.registers.readBack && (this.busInUse ?? "serial") === "serial";
  }

  #rewind(): void {
    rewind(this.memory.ram, windowOf(this.registers));
    this.memory.judgedIn = null;
  }

  #windowReports(): RegisterReport[] {
    return windowReports(this.registers, (register) => this.causeOf(register));
  }

  #note(reports: readonly (RegisterReport | undefined)[]): void {
    for (const report of reports) if (report) this.log(report, this.causeOf(...report.registers));
  }
}
