import type { ChipOptions } from "@lcdkit/core";
import {
  ChipModel,
  type Explanation,
  type FinalReport,
  type Power,
  type PowerProblem,
  type Scanout,
  type Scheme,
} from "@lcdkit/core/model";
import {
  dataBeforeModeReport,
  dataBeforePointerReport,
  driveModeReport,
  explainDisplayOff,
  explainNoVoltage,
  ignoredBanksReport,
} from "../advice/findings.js";
import { backplaneSignals, clocksPerFrame } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { hasBanks, modeOf } from "./drive-mode.js";
import { createRam, fillRam, type SegmentRam } from "./ram.js";
import { scanoutOf } from "./scanout.js";
import { clockOf, schemeOf } from "./waveform.js";

interface Memory {
  readonly ram: SegmentRam;
  /** The last selectBanks asked for bank 1, and has neither met a mode with banks nor been reported. */
  banksPending: boolean;
}

function createMemory({ otp = {} }: ChipOptions): Memory {
  const [field] = Object.keys(otp);
  if (field !== undefined)
    throw new RangeError(`The ${spec.title} has no OTP, so it has no field "${field}".`);
  return { ram: createRam(), banksPending: false };
}

/** A model of the PCE85133AUG. It starts as the chip does at power-on, with every register undefined. */
export class Pce85133aug extends ChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  /** The backplanes that the drive mode does not use repeat others (6.9). */
  rowSignals(): readonly number[] {
    return backplaneSignals[modeOf(this.registers).driveMode];
  }

  protected execute(command: Command): void {
    if (command.name === "writeRam") {
      if (!command.continued) this.#checkWrite();
      this.update({ column: fillRam(this.memory.ram, this.registers, command.data, this.stamp) });
      return;
    }
    this.apply(command);
    const { memory, registers } = this;
    if (command.name === "selectBanks") memory.banksPending = command.inputBank + command.outputBank > 0;
    if (memory.banksPending && hasBanks(modeOf(registers).driveMode)) memory.banksPending = false;
  }

  protected power(): Power {
    const frameRate = clockOf(this.options) / clocksPerFrame;
    return { awake: true, switchedOn: this.registers.displayOn === true, frameRate };
  }

  /** With no sleep, no generator and no way to leave DC, only two problems are left to explain. */
  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return problem === "display-off" ? explainDisplayOff(this.registers) : explainNoVoltage();
  }

  protected scanout(): Scanout {
    return scanoutOf(this.registers, this.memory.ram);
  }

  protected scheme(vlcd: number): Scheme {
    const { driveMode, bias } = modeOf(this.registers);
    return schemeOf(driveMode, bias, vlcd);
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { panel } = this.options;
    return [this.#ignoredBanks(), driveModeReport(this.registers, panel?.backplanes)].filter(
      (report) => report !== undefined,
    );
  }

  #checkWrite(): void {
    const { registers } = this;
    if (registers.driveMode === null) this.report(dataBeforeModeReport(registers));
    if (registers.column === null) this.report(dataBeforePointerReport());
    const ignored = this.#ignoredBanks();
    if (!ignored) return;
    this.log(ignored, this.causeOf(...ignored.registers));
    this.memory.banksPending = false;
  }

  #ignoredBanks(): FinalReport<keyof Registers> | undefined {
    const { registers, memory } = this;
    return memory.banksPending && registers.driveMode ? ignoredBanksReport(registers) : undefined;
  }
}
