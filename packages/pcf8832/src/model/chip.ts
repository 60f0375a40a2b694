import type { ChipOptions } from "@lcdkit/core";
import type { Fault, Origin } from "@lcdkit/core/codec";
import {
  createWindowRam,
  type Explanation,
  type Power,
  type PowerProblem,
  type ReadingAtStake,
  rewind,
  type Scanout,
  type Scheme,
  type Surroundings,
  type WindowRam,
} from "@lcdkit/core/model";
import { areaReport, type Orientation, orientationOf, windowReports } from "../advice/area-findings.js";
import { explanationOf, mirrorsAtStake, pumpReport, type RegisterReport } from "../advice/findings.js";
import { softwareReset } from "../generated/commands.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { HostPort, type PortMemory } from "./host-port.js";
import { forgetPixels, storePixels, viewRam, windowOf } from "./ram.js";
import { measuredValue, mirrorsIn } from "./register-values.js";
import { scanoutOf } from "./scanout.js";
import { checkDivider, type DividerOption, powerOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

export interface Pcf8832Options extends ChipOptions, DividerOption {}

interface Memory extends PortMemory {
  readonly ram: WindowRam;
  /** The mode in which pixels last went through the window as it now is. */
  judgedIn: Orientation | null;
}

/** The value behind a command whose fields do not tell all. The twins of other readings get the same command. */
const sentValues = /* @__PURE__ */ new WeakMap<Command, number>();

function createMemory(options: Surroundings & DividerOption): Memory {
  if (Object.keys(options.otp ?? {}).length > 0) throw new RangeError(`The ${spec.title} has no OTP.`);
  checkDivider(options);
  const ram = createWindowRam(spec.geometry.ramWidth, spec.geometry.ramHeight);
  return { ram, judgedIn: null, heardOn: null };
}

/** A model of the PCF8832, with as much of its row driver as the datasheet describes. */
export class Pcf8832 extends HostPort<Memory> {
  constructor(options: Pcf8832Options = {}) {
    super(codec, createMemory, options);
  }

  protected override receive(command: Command | Fault, origin: Origin): void {
    if (command.name === "setMirrors" || command.name === "softwareReset")
      sentValues.set(command, origin.bytes[1] ?? 0);
    super.receive(command, origin);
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
        this.update(mirrorsIn(sentValues.get(command) ?? 0, surroundings.readings));
        break;
      case "setDisplay":
        // Areas are set a register at a time, so they are judged as their mode leaves them.
        if (command.partial !== registers.partial || command.scrolling !== registers.scrolling)
          this.#note([areaReport(registers)]);
        this.apply(command);
        break;
      case "readIdentity":
      case "readTemperature":
        if (!this.isSerial()) this.reply(measuredValue(command.name, surroundings.pins));
        break;
      case "softwareReset":
        if (sentValues.get(command) === softwareReset().command[1]) this.apply(command);
        break;
      default:
        this.apply(command);
    }
  }

  protected override afterReset(): void {
    forgetPixels(this.memory.ram);
    this.#rewind();
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    return command.name === "setMirrors" && sentValues.get(command) ? mirrorsAtStake : undefined;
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
