import type { ChipOptions, OtpContents } from "@lcdkit/core";
import type { Payload } from "@lcdkit/core/codec";
import {
  DirectChipModel,
  type Explanation,
  type FinalReport,
  type Power,
  type PowerProblem,
  type ReadingAtStake,
  type Scanout,
  type Scheme,
  type Surroundings,
  startStream,
} from "@lcdkit/core/model";
import {
  commandReport,
  modeReports,
  overriddenReports,
  verticalAtStake,
  windowReport,
} from "../advice/findings.js";
import { explain } from "../advice/power-findings.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { answerTo } from "./answers.js";
import {
  calibrate,
  endPulse,
  endWord,
  sealedReport,
  shiftReport,
  stillCalibratingReport,
} from "./calibration.js";
import { createOtp, isSealed, type Otp, type OtpValues, programmedValues, refresh, shiftIn } from "./otp.js";
import { axesMatter, createRam, type Ram, VERTICAL_SWAPS_AXES, viewRam, windowOf, writeData } from "./ram.js";
import { scannedOutputs, scanoutOf } from "./scanout.js";
import { codeInUse, type State } from "./settings.js";
import { advanceScan, type Scan, type TearingEffect, tearingEffectAt } from "./tearing.js";
import { driveModeOf, powerOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

interface Memory {
  readonly ram: Ram;
  readonly otp: Otp;
  readonly scan: Scan;
}

function createMemory({ otp }: Surroundings): Memory {
  return { ram: createRam(), otp: createOtp(otp), scan: { frames: 0, time: 0 } };
}

/** A model of the PCF8833, in its reset state. */
export class Pcf8833 extends DirectChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  /** The TE output at the simulated time. */
  get tearingEffect(): TearingEffect {
    return tearingEffectAt(this.memory.scan, this.#state, this.time);
  }

  /** The OTP as the chip sees it: what is programmed, or in calibration mode what was shifted in. */
  get otp(): OtpValues {
    return { ...this.memory.otp.values };
  }

  otpContents(): OtpContents {
    const otp = { ...this.memory.otp, cells: this.memory.otp.cells.slice() };
    // A pulse that is under way counts once it has lasted long enough.
    endPulse(otp, this.exactTime);
    return { programmed: programmedValues(otp), inUse: this.otp };
  }

  get #state(): State {
    return { registers: this.registers, otp: this.memory.otp.values, options: this.options };
  }

  protected execute(command: Command): void {
    if (command.name === "writeRam") this.#writeRam(command);
    else if (command.name === "setColumnAddress" || command.name === "setRowAddress") {
      this.apply(command);
      this.report(windowReport(command.name, command.start, command.end));
    } else {
      advanceScan(this.memory.scan, this.#state, this.time);
      if (command.name === "setCalibration") this.#calibrate(command);
      else if (command.name === "shiftOtp") this.#shiftOtp(command);
      else this.#configure(command);
    }
  }

  protected override afterReset(): void {
    const { otp } = this.memory;
    for (const report of [...endPulse(otp, this.exactTime), ...endWord(otp)]) this.report(report);
    refresh(otp);
  }

  protected override readingAtStake(command: Command): ReadingAtStake | undefined {
    return command.name === "writeRam" && axesMatter(this.registers) ? verticalAtStake : undefined;
  }

  protected power(): Power {
    return powerOf(this.#state);
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem, this.#state);
  }

  protected scanout(): Scanout {
    return scanoutOf(this.#state, viewRam(this.memory.ram));
  }

  protected override scheme(vlcd: number): Scheme {
    const state = this.#state;
    const mode = driveModeOf(state.registers);
    return schemeOf(
      { ...state.registers, mode, bias: codeInUse(state, "bias"), lines: scannedOutputs(state) },
      vlcd,
    );
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { registers } = this;
    const { on, vlcd } = this.display();
    const reports = overriddenReports(this.#state, (setting) => this.causeOf(setting));
    if (on) reports.push(...modeReports(this.#state, vlcd));
    if (registers.calibrating)
      reports.push({ ...stillCalibratingReport(registers), registers: ["calibrating"] });
    return reports;
  }

  #writeRam({ data, continued }: Payload): void {
    const { registers, memory } = this;
    const window = windowOf(
      registers,
      registers.vertical && this.options.readings[VERTICAL_SWAPS_AXES] === "yes",
    );
    if (!continued) startStream(memory.ram, window);
    writeData(memory.ram, registers, window, data, this.stamp);
  }

  #configure(command: Command): void {
    // The formats without a name are "no action" (Table 45).
    if (command.name === "setPixelFormat" && typeof command.pixelFormat === "number") return;
    this.apply(command);
    if (command.name === "sleepOut" && !this.registers.calibrating) refresh(this.memory.otp);
    this.report(commandReport(command, this.#state));
    const answer = answerTo(command, this.#state);
    if (answer) this.reply(answer);
  }

  #calibrate(command: Extract<Command, { name: "setCalibration" }>): void {
    const { registers, memory, exactTime, options } = this;
    if (!registers.calibrating && (command.calibrating || command.programming) && isSealed(memory.otp)) {
      this.report(sealedReport);
      return;
    }
    for (const report of calibrate(memory.otp, registers, command, exactTime, options.temperature))
      this.report(report);
    this.apply(command);
  }

  #shiftOtp({ data, continued }: Payload): void {
    const { registers, memory } = this;
    if (!continued) this.report(shiftReport(memory.otp, registers));
    if (!registers.calibrating) return;
    this.report(endWord(memory.otp)[0]);
    // Every byte takes effect as it arrives, so any of them may raise the voltage too far.
    for (const byte of data) {
      shiftIn(memory.otp, byte);
      this.afterChange();
    }
  }
}
