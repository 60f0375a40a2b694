import type { ChipOptions } from "@lcdkit/core";
import { type Fault, fixedBitsOf } from "@lcdkit/core/codec";
import {
  type BankedRam,
  bankScanout,
  ChipModel,
  createBankedRam,
  type Explanation,
  type FinalReport,
  lostPixelsReport,
  type Power,
  type PowerProblem,
  type Scanout,
  type Scheme,
  sequence,
  writeBanks,
} from "@lcdkit/core/model";
import { cloneReport, contrastReport, explain, lostAddressReport } from "../advice/findings.js";
import { banks, clocksInFrame, frameRate, toleratedOpcodes } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { contrastFault, schemeFor, vlcdAt } from "./voltage.js";

interface Memory {
  readonly ram: BankedRam;
  /** A clone's start line, or else a misplaced bank address, that came since the page was last chosen; 0 if none. */
  startLine: number;
  /** The two signs of a driver for a clone. */
  sentStartLine: boolean;
  wroteExtraBank: boolean;
}

/** How far off and on pixels turn on a usual module whose contrast is wrong. */
const poorShades = { faint: { off: 0, on: 0.15 }, dark: { off: 0.85, on: 1 } } as const;

/** A model of the PCD8544, the controller of the Nokia 5110 display. */
export class Pcd8544 extends ChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    const ram = (): BankedRam => createBankedRam(spec.geometry.ramWidth, banks);
    super(codec, () => ({ ram: ram(), startLine: 0, sentStartLine: false, wroteExtraBank: false }), options);
  }

  usualShades(): { off: number; on: number } {
    const fault = this.#contrastFault();
    return fault ? poorShades[fault] : { off: 0, on: 1 };
  }

  protected execute(command: Command): void {
    const { memory, registers } = this;
    if (command.name === "writeRam") this.#store(command.data, command.continued);
    else this.apply(command);
    if (memory.startLine === 0 || registers.page === "extended") return;
    [memory.startLine, memory.sentStartLine] = [0, true];
  }

  protected override afterReset(): void {
    this.memory.startLine = 0;
  }

  /** Drivers step the address past the end, and do no harm unless they write there. */
  protected override checksRangeOf(): boolean {
    return false;
  }

  protected override isReportable(fault: Fault): boolean {
    if (fault.name !== "reserved" || this.registers.page === "basic") return true;
    const matches = (pattern: string): boolean => {
      const { mask, value } = fixedBitsOf(pattern);
      return (fault.opcode & mask) === value;
    };
    if (!matches(toleratedOpcodes.startLine)) return !matches(toleratedOpcodes.displayOn);
    this.memory.startLine = fault.opcode;
    return false;
  }

  protected power(): Power {
    const { asleep, displayMode, voltage, temperatureCoefficient } = this.registers;
    const { temperature, clock } = this.surroundings;
    const generator = { vlcd: vlcdAt(voltage, temperatureCoefficient, temperature), reach: Infinity };
    return {
      awake: !asleep,
      switchedOn: displayMode !== "blank",
      generator: asleep || voltage === 0 ? undefined : generator,
      frameRate: clock === undefined ? frameRate : clock / clocksInFrame,
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem, this.registers, this.surroundings.temperature);
  }

  protected scanout(): Scanout {
    const { displayMode } = this.registers;
    const mode = { allPixelsOn: displayMode === "all-on", inverted: displayMode === "inverse" };
    return bankScanout(this.memory.ram, sequence(0, spec.geometry.height - 1), mode);
  }

  protected scheme(vlcd: number): Scheme {
    return schemeFor(this.registers.bias, vlcd);
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { memory, registers, surroundings } = this;
    const fault = this.#contrastFault();
    return [
      ...(memory.sentStartLine && memory.wroteExtraBank ? [cloneReport()] : []),
      ...(fault ? [contrastReport(fault, registers, surroundings.temperature)] : []),
    ];
  }

  #contrastFault(): ReturnType<typeof contrastFault> {
    const isJudged = this.surroundings.judgesContrast !== false && this.display().on;
    return isJudged ? contrastFault(this.registers) : undefined;
  }

  #store(data: Uint8Array, continued: boolean | undefined): void {
    const { memory, registers } = this;
    const { ram, startLine } = memory;
    if (startLine > 0) this.report(lostAddressReport(startLine, registers));
    memory.startLine = 0;
    if (registers.column >= ram.width || registers.bank >= banks) {
      memory.wroteExtraBank ||= registers.bank === banks;
      if (!continued) this.report(lostPixelsReport(ram, registers, "7.7"));
      return;
    }
    const order = registers.vertical ? "bank-first" : "column-first";
    const addressing = { order, lastColumn: ram.width - 1, lastBank: banks - 1, msbOnTop: false } as const;
    this.update(writeBanks(ram, registers, addressing, data, this.stamp));
  }
}
