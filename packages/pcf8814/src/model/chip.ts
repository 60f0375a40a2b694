import type { ChipOptions, OtpContents } from "@lcdkit/core";
import {
  type BankedRam,
  bankScanout,
  ChipModel,
  createBankedRam,
  createOtp,
  type Explanation,
  type FinalReport,
  lostPixelsReport,
  otpValues,
  type Power,
  type PowerProblem,
  type ReadingAtStake,
  type Scanout,
  type Scheme,
  writeBanks,
} from "@lcdkit/core/model";
import * as findings from "../advice/findings.js";
import { banks, factoryDefaults, otpLayout, pumpFactors } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeFlag, encodeStatus, encodeTemperature, statusLayout } from "../generated/replies.js";
import { spec } from "../generated/spec.js";
import { type DrivenRow, drivenRows } from "./scanout.js";
import { compensationOf, temperatureCode, vlcdAt } from "./voltage.js";
import { frameRateOf, schemeFor } from "./waveform.js";

interface Memory {
  readonly ram: BankedRam;
  readonly otp: Record<(typeof otpLayout)[number]["name"], number>;
}

/** A model of the PCF8814 and its two near relatives. `options.otp` takes `voltage`, `bias` and `calibration`. */
export class Pcf8814 extends ChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    const createMemory = ({ otp }: ChipOptions): Memory => ({
      ram: createBankedRam(spec.geometry.ramWidth, banks),
      otp: otpValues(otpLayout, createOtp(otpLayout, otp).cells),
    });
    super(codec, createMemory, options);
  }

  otpContents(): OtpContents {
    return { programmed: { ...this.memory.otp }, inUse: { ...this.memory.otp } };
  }

  protected execute(command: Command): void {
    switch (command.name) {
      case "writeRam":
        this.#store(command.data, command.continued);
        break;
      case "readId1":
      case "readId2":
        this.#answerFlag(command.name === "readId2");
        break;
      case "readId3":
      case "readId4":
        this.#answerFlag(this.surroundings.pins[command.name === "readId3" ? "SA0" : "SA1"] === 1);
        break;
      case "readVoltageMonitor":
        this.#answerFlag(this.#pumpWorks());
        break;
      case "readTemperature":
        this.reply(encodeTemperature({ code: temperatureCode(this.surroundings.temperature) }));
        break;
      default:
        this.apply(command);
    }
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    return command.name === "setInitialRow" && command.initialRow > 0
      ? findings.initialRowAtStake()
      : undefined;
  }

  protected power(): Power {
    const { displayOn, allPixelsOn, externalClock, generatorOn, useFactoryDefaults, multiplier } =
      this.registers;
    const { vdd, clock } = this.surroundings;
    const awake = (displayOn || !allPixelsOn) && (!externalClock || clock !== undefined);
    // The module maker chose a multiplier that is strong enough.
    const reach = useFactoryDefaults ? Infinity : pumpFactors[multiplier] * vdd;
    return {
      awake,
      switchedOn: displayOn,
      generator:
        awake && generatorOn ? { vlcd: vlcdAt(this.#inForce().voltage, this.#offset()), reach } : undefined,
      frameRate: frameRateOf(this.registers, clock),
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return findings.explain(problem, this.#situation());
  }

  protected scanout(): Scanout {
    const rows = new Array<number | undefined>(this.spec.geometry.height).fill(undefined);
    for (const { output, line } of this.#drivenRows()) rows[output] = line;
    return bankScanout(this.memory.ram, rows, this.registers);
  }

  protected scheme(vlcd: number): Scheme {
    return schemeFor(
      this.#inForce(),
      this.#drivenRows().map(({ output }) => output),
      vlcd,
    );
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    return this.display().on ? findings.finalReports(this.#situation(), this.memory.ram) : [];
  }

  #store(data: Uint8Array, continued: boolean | undefined): void {
    const { column, page: bank, vertical, mirrorX, msbOnTop } = this.registers;
    const { ram } = this.memory;
    if (column >= ram.width && !continued) this.report(lostPixelsReport(ram, { column, bank }, "11.6"));
    if (column >= ram.width || bank >= banks) return;
    const lastColumn = ram.width - 1;
    const mirrorAbout = mirrorX === (this.surroundings.pins.MX === 1) ? undefined : lastColumn;
    const order = vertical ? "bank-first" : "column-first";
    const addressing = { order, lastColumn, lastBank: banks - 1, mirrorAbout, msbOnTop } as const;
    const next = writeBanks(ram, { column, bank }, addressing, data, this.stamp);
    this.update({ column: next.column, page: next.bank });
  }

  /** The serial interfaces give one bit for each command, and I2C gives three at once. */
  #answerFlag(isSet: boolean): void {
    if (this.eventKind === "i2c-write")
      this.respond(encodeStatus({ pumpWorks: this.#pumpWorks(), id2: true, id1: false }), statusLayout);
    else this.reply(encodeFlag(isSet ? { copies: 0b111, inverses: 0 } : { copies: 0, inverses: 0b1111 }));
  }

  #pumpWorks(): boolean {
    const { generator } = this.power();
    return generator !== undefined && generator.vlcd <= generator.reach;
  }

  /** The registers, with the module maker's values in place of those that the factory defaults hide. */
  #inForce(): Readonly<Registers> {
    const { registers, memory } = this;
    const { voltage, bias } = memory.otp;
    return registers.useFactoryDefaults ? { ...registers, ...factoryDefaults, voltage, bias } : registers;
  }

  #offset(): number {
    return this.memory.otp.calibration + compensationOf(this.#inForce(), this.surroundings.temperature);
  }

  #drivenRows(): DrivenRow[] {
    return drivenRows(
      this.registers,
      this.spec.geometry.height,
      this.surroundings.readings["initial-row"] === "always",
    );
  }

  #situation(): findings.Situation {
    const { registers, surroundings } = this;
    return {
      registers,
      surroundings,
      height: this.spec.geometry.height,
      keepsPixelsOn: registers.allPixelsOn && !this.causeOf("allPixelsOn"),
      offset: this.#offset(),
      vlcd: this.display().vlcd,
    };
  }
}
