import type { ChipOptions, OtpContents } from "@lcdkit/core";
import {
  type BankedRam,
  ChipModel,
  createSerialOtp,
  type Explanation,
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
  serialOtpContents,
  stillCalibratingReport,
  type UnpromptedAnswer,
} from "@lcdkit/core/model";
import {
  biasReport,
  dataOrderAtStake,
  explain,
  missingBankReport,
  type Situation,
} from "../advice/findings.js";
import { deviceCode, missingBank, otpLayout } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeStatus, statusLayout } from "../generated/replies.js";
import { generatorReport, otpFacts, otpInForce, requestCalibration, shiftBit, startsRefresh } from "./otp.js";
import { createRam, storeBytes } from "./ram.js";
import { scanoutOf } from "./scanout.js";
import { type Conditions, codeOf, generatorRuns, reachOf, vlcdAt } from "./voltage.js";
import { frameRateOf, schemeOf } from "./waveform.js";

interface Memory {
  readonly ram: BankedRam;
  readonly otp: SerialOtp;
}

/** A model of the PCF8813. `options.otp` takes `calibration` (VCAL), `manufacturer` (MF) and `seal`. */
export class Pcf8813 extends ChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, ({ otp }) => ({ ram: createRam(), otp: createSerialOtp(otpLayout, otp) }), options);
  }

  otpContents(): OtpContents {
    const { otp } = this.memory;
    const contents = serialOtpContents(otpFacts(), otpLayout, otp, this.exactTime);
    return { ...contents, inUse: { ...contents.inUse, ...otpInForce(otp, this.registers.otpEnabled) } };
  }

  protected execute(command: Command): void {
    const { registers, memory } = this;
    if (command.name === "writeRam") {
      const msbOnTop = registers.msbOnTop ?? this.surroundings.readings["reset-data-order"] === "msb-top";
      this.update(storeBytes(memory.ram, registers, msbOnTop, command.data, this.stamp));
      return;
    }
    if (startsRefresh(command, registers)) refreshSerialOtp(memory.otp, this.exactTime);
    switch (command.name) {
      case "readStatus":
        this.reply(this.#status());
        break;
      case "setBank":
        if (command.bank === missingBank) this.report(missingBankReport());
        break;
      case "enterCalibration": {
        const refusal = requestCalibration(memory.otp, registers.otpEnabled, this.exactTime);
        this.report(refusal);
        if (refusal) return;
        break;
      }
      case "shiftOtp": {
        const { temperature } = this.surroundings;
        const step = { ...command, bit: Number(command.bit), poweredDown: registers.asleep, temperature };
        this.report(shiftBit(memory.otp, step, this.exactTime));
        this.report(generatorReport(memory.otp, codeOf(registers)));
        break;
      }
    }
    this.apply(command);
  }

  protected override afterReset(): void {
    this.report(resetSerialOtp(otpFacts(), this.memory.otp, this.exactTime));
  }

  /** Bits that are still on their way through the shift register are no setting yet. */
  protected override afterChange(): void {
    if (!(this.registers.calibrating && isMidWord(this.memory.otp))) super.afterChange();
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    const isOpen = command.name === "writeRam" && this.registers.msbOnTop === null;
    return isOpen && this.forks.length === 0 ? dataOrderAtStake() : undefined;
  }

  /** A parallel bus and I2C read the status with no command; the serial interfaces need `readStatus`. */
  protected override unpromptedAnswer({ bus, isData }: ReadRequest): UnpromptedAnswer | undefined {
    return bus === "serial" || isData ? undefined : { byte: this.#status()[0] ?? 0, reply: statusLayout };
  }

  protected power(): Power {
    const { registers } = this;
    const { vdd, clock } = this.surroundings;
    return {
      awake: !registers.asleep,
      switchedOn: registers.displayMode !== "blank",
      generator: generatorRuns(registers)
        ? { vlcd: vlcdAt(codeOf(registers), this.#conditions()), reach: reachOf(registers.multiplier, vdd) }
        : undefined,
      frameRate: frameRateOf(registers, clock),
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem, this.#situation());
  }

  protected scanout(): Scanout {
    return scanoutOf(this.registers, this.memory.ram);
  }

  protected scheme(vlcd: number): Scheme {
    return schemeOf(this.registers, vlcd);
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { registers, memory } = this;
    const unfinished = registers.calibrating ? stillCalibratingReport(otpFacts(), memory.otp) : undefined;
    return [
      this.display().on ? biasReport(this.#situation()) : undefined,
      unfinished && { ...unfinished, registers: ["calibrating"] as const },
    ].filter((report) => report !== undefined);
  }

  #status(): Uint8Array {
    const { asleep, displayMode, otpEnabled } = this.registers;
    return encodeStatus({
      busy: false,
      displayOn: !asleep && displayMode !== "blank",
      resetting: false,
      manufacturer: otpInForce(this.memory.otp, otpEnabled).manufacturer,
      device: deviceCode,
    });
  }

  #conditions(): Conditions {
    const { temperatureCoefficient: coefficient, otpEnabled } = this.registers;
    const { calibration } = otpInForce(this.memory.otp, otpEnabled);
    return { coefficient, temperature: this.surroundings.temperature, calibration };
  }

  #situation(): Situation {
    const { registers, surroundings } = this;
    return { registers, conditions: this.#conditions(), vlcd: this.display().vlcd, vdd: surroundings.vdd };
  }
}
