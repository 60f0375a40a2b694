import { type BasicChipDefinition, type ChipOptions, formatMessages } from "@lcdkit/core";
import {
  type BankedRam,
  ChipModel,
  createBankedRam,
  type Explanation,
  frameInversion,
  offAndOn,
  type Power,
  type PowerProblem,
  type Scanout,
  type Scheme,
  sequence,
  viewBanks,
  writeBanks,
} from "@lcdkit/core/model";
import { setDisplay } from "./generated/commands.js";
import { bias, frameRate } from "./generated/constants.js";
import { type Command, codec } from "./generated/decoder.js";
import type { Registers } from "./generated/registers.js";
import { spec } from "./generated/spec.js";

const { width, height } = spec.geometry;
const rows = sequence(0, height - 1);

export class Tiny16 extends ChipModel<Registers, Command, { ram: BankedRam }> {
  constructor(options: ChipOptions = {}) {
    super(codec, () => ({ ram: createBankedRam(width, 1) }), options);
  }

  protected execute(command: Command): void {
    this.apply(command);
    if (command.name !== "writeRam") return;
    const from = { column: this.registers.column, bank: 0 };
    const addressing = { lastColumn: width - 1, lastBank: 0, order: "column-only", msbOnTop: false } as const;
    const { column } = writeBanks(this.memory.ram, from, addressing, command.data, this.stamp);
    this.update({ column });
  }

  protected power(): Power {
    return { awake: true, switchedOn: this.registers.displayOn, frameRate };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    if (problem !== "display-off")
      return { cause: "VLCD is 0", hint: "Supply VLCD.", section: "4", registers: [] };
    const cure = formatMessages(setDisplay({ displayOn: true, video: "normal" }));
    return { cause: "D is 0", hint: `Send ${cure}.`, section: "2.1", registers: ["displayOn"] };
  }

  protected scanout(): Scanout {
    const inverse = this.registers.video === "inverse";
    return {
      ram: viewBanks(this.memory.ram),
      rows,
      level: (bit) => (inverse ? 1 - bit : bit),
      intensities: [0, 255],
    };
  }

  protected scheme(vlcd: number): Scheme {
    const step = bias * vlcd;
    return {
      lines: rows,
      rowsAtOnce: 1,
      rest: [vlcd - step, step],
      rowSwing: vlcd - step,
      columnSwing: step,
      greyFrames: offAndOn,
      inversion: frameInversion,
      levels: sequence(0, 1 / bias).map((level) => ({ name: `V${level}`, volts: level * step })),
    };
  }
}

/** What `lcdkit --chip`, `replay()` and `identify()` look for. */
export const definition: BasicChipDefinition = { spec, create: (options) => new Tiny16(options) };
