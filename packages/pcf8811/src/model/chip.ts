import type { ChipOptions, OtpContents } from "@lcdkit/core";
import {
  type BankedRam,
  ChipModel,
  createSerialOtp,
  type Explanation,
  enterCalibration,
  type FinalReport,
  isMidWord,
  type Power,
  type PowerProblem,
  type ReadingAtStake,
  type ReadRequest,
  refreshSerialOtp,
  resetSerialOtp,
  type Scanout,
  type Scheme,
  type SerialOtp,
  type Surroundings,
  serialOtpContents,
  shiftCalibrationBit,
  stillCalibratingReport,
  type UnpromptedAnswer,
  writeBanks,
} from "@lcdkit/core/model";
import { combinationReports, serialReadReport, unfinishedVoltageReport } from "../advice/findings.js";
import { explain, type Situation } from "../advice/power-findings.js";
import { readingAtStake } from "../advice/readings.js";
import { otpLayout } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeStatus, statusLayout } from "../generated/replies.js";
import { type OtpValues, otpFacts, valuesOf } from "./otp.js";
import { isInPowerSave, powerOf } from "./power.js";
import { addressingOf, createRam } from "./ram.js";
import { drivenRows, scanoutOf } from "./scanout.js";
import { isExtended, manufacturerOf } from "./straps.js";
import { conditionsOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

interface Memory {
  readonly ram: BankedRam;
  readonly otp: SerialOtp;
  /** The basic set's voltage was written, and no other command has followed yet. */
  voltagePending: boolean;
}

function createMemory({ otp }: Surroundings): Memory {
  return { ram: createRam(), otp: createSerialOtp(otpLayout, otp), voltagePending: false };
}

/** A PCF8811, in its reset state. The EXT pin chooses the command set; the extended one is the default. */
export class Pcf8811 extends ChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  /** What the OTP's cells hold, and its shift register, which is what the chip works with. */
  get otp(): { readonly cells: OtpValues; readonly shiftRegister: OtpValues } {
    const { cells, shift } = this.memory.otp;
    return { cells: valuesOf(cells), shiftRegister: valuesOf(shift) };
  }

  otpContents(): OtpContents {
    return serialOtpContents(otpFacts(), otpLayout, this.memory.otp, this.exactTime);
  }

  protected execute(command: Command): void {
    const { registers, memory } = this;
    const wasPending = memory.voltagePending;
    memory.voltagePending = command.name === "setBasicVoltage" || command.name === "setVoltageRange";
    switch (command.name) {
      case "writeRam":
        this.update(
          writeBanks(
            memory.ram,
            registers,
            addressingOf(registers, this.surroundings),
            command.data,
            this.stamp,
          ),
        );
        break;
      case "readStatus":
        if (this.busInUse === "serial" && !isExtended(this.surroundings.pins))
          this.report(serialReadReport());
        else this.reply(this.#status());
        break;
      case "enterCalibration": {
        const refusal = enterCalibration(otpFacts(), memory.otp, this.exactTime);
        if (refusal) this.report(refusal);
        else this.apply(command);
        break;
      }
      case "shiftOtpBit": {
        const step = {
          ...command,
          poweredDown: isInPowerSave(registers),
          temperature: this.surroundings.temperature,
        };
        this.report(shiftCalibrationBit(otpFacts(), memory.otp, step, this.exactTime));
        this.apply(command);
        break;
      }
      default: {
        const mayRefresh = isInPowerSave(registers) || command.name === "setGenerator";
        this.apply(command);
        if (mayRefresh && !isInPowerSave(registers)) refreshSerialOtp(memory.otp, this.exactTime);
      }
    }
    // An address or RAM data completes a voltage too, though it is no setting itself.
    if (wasPending) this.afterChange();
  }

  protected override afterReset(): void {
    this.memory.voltagePending = false;
    this.report(resetSerialOtp(otpFacts(), this.memory.otp, this.exactTime));
  }

  /** A voltage that is only half written is not judged. */
  protected override afterChange(): void {
    const { voltagePending, otp } = this.memory;
    if (!voltagePending && !(this.registers.calibrating && isMidWord(otp))) super.afterChange();
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    return readingAtStake(this.registers, command);
  }

  /** Tables 8 and 10: the 6800 bus and I2C read the status without a command. */
  protected override unpromptedAnswer({ bus, isData }: ReadRequest): UnpromptedAnswer | undefined {
    return bus === "serial" || isData ? undefined : { byte: this.#status()[0] ?? 0, reply: statusLayout };
  }

  protected power(): Power {
    return powerOf(this.registers, this.#situation().conditions, this.surroundings);
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem, this.#situation());
  }

  protected scanout(): Scanout {
    return scanoutOf(this.memory.ram, this.registers, drivenRows(this.registers, this.surroundings.readings));
  }

  protected scheme(vlcd: number): Scheme {
    return schemeOf(this.registers, drivenRows(this.registers, this.surroundings.readings), vlcd);
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const reports = combinationReports(this.#situation());
    if (this.registers.calibrating)
      reports.push({ ...stillCalibratingReport(otpFacts(), this.memory.otp), registers: ["calibrating"] });
    if (this.memory.voltagePending) reports.push(unfinishedVoltageReport());
    return reports;
  }

  #situation(): Situation {
    const { registers, surroundings } = this;
    const conditions = conditionsOf(registers, surroundings, valuesOf(this.memory.otp.shift));
    return { registers, conditions, vdd: surroundings.vdd };
  }

  #status(): Uint8Array {
    const { pins } = this.surroundings;
    return encodeStatus({
      busy: false,
      displayOn: this.registers.displayOn,
      resetting: false,
      manufacturer: manufacturerOf(pins),
      eightyRows: pins.DS0 === 1,
    });
  }
}
