import { type ChipOptions, specFor } from "@lcdkit/core";
import { type Payload, pack } from "@lcdkit/core/codec";
import {
  BasicChipModel,
  type Explanation,
  type FinalReport,
  type Power,
  type PowerProblem,
  type Scanout,
  type Surroundings,
  startStream,
} from "@lcdkit/core/model";
import {
  explain,
  isReversed,
  scrollAreaReports,
  shortTableReports,
  windowReport,
} from "../advice/findings.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { statusOf } from "./answers.js";
import { defaultColourTable } from "./pixels.js";
import { createRam, type Ram, readPixel, viewRam, windowOf, writeData } from "./ram.js";
import { frameRateOf, scanoutOf } from "./scanout.js";

interface Memory {
  readonly ram: Ram;
  /** The window of this RAMWR has already been reported. */
  dropping: boolean;
  /** The entries of the colour table that this RGBSET has loaded. */
  loaded: number;
  /** The rest of the pixel that RAMRD is giving. */
  unread: number[];
}

const replies = /* @__PURE__ */ new Map(spec.commands.map(({ name, reply }) => [name, reply]));

function createMemory({ variant }: Surroundings): Memory {
  return { ram: createRam(specFor(spec, variant).geometry), dropping: false, loaded: 0, unread: [] };
}

/** A model of the ST7735 and of its R and S revisions, in its reset state. */
export class St7735 extends BasicChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  protected execute(command: Command): void {
    if (command.name === "writeRam") this.#writeRam(command);
    else if (command.name === "setColourTable") this.#loadColourTable(command);
    else if (command.name === "readRam") {
      startStream(this.memory.ram, windowOf(this.registers));
      this.reply(readPixel(this.memory.ram, this.registers));
      this.memory.unread = [];
    } else if (command.name !== "setPixelFormat" || typeof command.pixelFormat === "string") {
      this.apply(command);
      const reply = replies.get(command.name);
      if (reply) this.reply(pack(reply, statusOf(this.registers)));
    }
  }

  protected override unpromptedAnswer(): number | undefined {
    const { memory, registers } = this;
    if (this.decoder.state.last !== "readRam") return undefined;
    if (memory.unread.length === 0) memory.unread = readPixel(memory.ram, registers);
    return memory.unread.shift();
  }

  /** A software reset keeps MV, and the window still covers the RAM (9.14). */
  protected override afterReset(): void {
    const { swapAxes, columnEnd, rowEnd, ownColourTable } = this.registers;
    if (swapAxes) this.update({ columnEnd: rowEnd, rowEnd: columnEnd });
    if (!ownColourTable) this.memory.ram.colourTable.set(defaultColourTable());
  }

  protected power(): Power {
    const { registers } = this;
    const frameRate = frameRateOf(registers, this.spec.geometry);
    return { awake: !registers.asleep, switchedOn: registers.displayOn, supplied: true, frameRate };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explain(problem);
  }

  protected scanout(): Scanout {
    return scanoutOf(this.registers, this.spec.geometry, viewRam(this.memory.ram));
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { registers, memory } = this;
    const loaded = registers.ownColourTable ? memory.loaded : 0;
    return [
      ...scrollAreaReports(registers, this.spec),
      ...shortTableReports(loaded, memory.ram.colourTable.length),
    ];
  }

  #writeRam({ data, continued }: Payload): void {
    const { registers, memory } = this;
    if (!continued) {
      startStream(memory.ram, windowOf(registers));
      memory.dropping = false;
    }
    const lost = writeData(memory.ram, registers, data, this.stamp);
    if (memory.dropping || data.length === 0 || (lost === 0 && !isReversed(registers))) return;
    memory.dropping = true;
    this.report(windowReport(registers, this.spec));
  }

  #loadColourTable({ data, continued }: Payload): void {
    const { memory } = this;
    if (!continued) memory.loaded = 0;
    const entries = data.subarray(0, memory.ram.colourTable.length - memory.loaded);
    memory.ram.colourTable.set(entries, memory.loaded);
    memory.loaded += entries.length;
    if (memory.loaded > 0) this.update({ ownColourTable: true });
  }
}
