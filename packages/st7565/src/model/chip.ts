import type { ChipOptions } from "@lcdkit/core";
import {
  createPagedMemory,
  type Explanation,
  type FinalReport,
  PagedChipModel,
  type PagedMemory,
  type Power,
  type PowerProblem,
  type Scanout,
  type Scheme,
  type UnpromptedAnswer,
} from "@lcdkit/core/model";
import { addressingReports, explain, lowVoltageReports } from "../advice/findings.js";
import { oscillatorFrequency } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeStatus, statusLayout } from "../generated/replies.js";
import { spec } from "../generated/spec.js";
import { dutyOf, linesOf } from "./scanout.js";
import { factorOf, voltsOf } from "./voltage.js";
import { schemeOf } from "./waveform.js";

/** An ST7565, in its reset state. It also stands for the ST7565P and ST7565R of today's modules. */
export class St7565 extends PagedChipModel<Registers, Command, PagedMemory> {
  constructor(options: ChipOptions = {}) {
    super(codec, () => createPagedMemory(spec.geometry), options);
  }

  protected override executeSetting(command: Command): void {
    const { name } = command;
    if (name === "beginReadModifyWrite") this.beginReadModifyWrite();
    else if (name === "endReadModifyWrite" || name === "softwareReset") this.endReadModifyWrite();
    this.apply(command);
  }

  protected lines(): Scanout["rows"] {
    return linesOf(this.registers, dutyOf(this.surroundings.pins));
  }

  protected status(): UnpromptedAnswer {
    const { mirrorX, displayOn } = this.registers;
    const [byte = 0] = encodeStatus({
      busy: false,
      normalColumns: !mirrorX,
      displayOff: !displayOn,
      resetting: false,
    });
    return { byte, reply: statusLayout };
  }

  protected power(): Power {
    const { registers } = this;
    const { pins, temperature, vdd, clock = oscillatorFrequency } = this.surroundings;
    const { rows, rowClocks } = dutyOf(pins);
    const awake = registers.displayOn || !registers.allPixelsOn;
    const generates = awake && registers.booster && registers.regulator && registers.follower;
    return {
      awake,
      switchedOn: registers.displayOn,
      generator: generates
        ? { vlcd: voltsOf(registers, temperature), reach: factorOf(registers.boosterRatio) * vdd }
        : undefined,
      frameRate: clock / (rowClocks * (rows + 1)),
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem, this.registers, this.surroundings);
  }

  protected override scheme(vlcd: number): Scheme {
    return schemeOf(this.registers, dutyOf(this.surroundings.pins), vlcd);
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { panel, temperature } = this.surroundings;
    return [
      ...lowVoltageReports(this.power().generator?.vlcd, temperature),
      ...addressingReports(this.memory, panel),
    ];
  }
}
