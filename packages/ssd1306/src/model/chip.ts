import type { ChipOptions } from "@lcdkit/core";
import {
  type BankAddressing,
  createPagedMemory,
  type Explanation,
  explainDarkOled,
  type FinalReport,
  oledShades,
  PagedChipModel,
  type Power,
  type PowerProblem,
  type Scanout,
  type UnpromptedAnswer,
} from "@lcdkit/core/model";
import { finalReports } from "../advice/findings.js";
import { scrollingWriteReport, scrollSetUpReport } from "../advice/scroll-findings.js";
import { setChargePump, setDisplayOn } from "../generated/commands.js";
import { currentClocks, oscillatorFrequency } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeStatus, statusLayout } from "../generated/replies.js";
import { spec } from "../generated/spec.js";
import { addressingOf, type Memory, usesWindow } from "./ram.js";
import { linesOf } from "./scanout.js";

function createMemory(): Memory {
  return {
    ...createPagedMemory(spec.geometry),
    startColumn: 0,
    addressedBy: "page",
    missedWindow: false,
    shifted: false,
  };
}

/** An SSD1306, in its reset state. */
export class Ssd1306 extends PagedChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  usualShades(): { off: number; on: number } {
    return oledShades(this.registers.contrast);
  }

  protected override executeSetting(command: Command): void {
    const { memory, registers } = this;
    switch (command.name) {
      case "setColumnWindow":
      case "setPageWindow":
        memory.addressedBy = usesWindow(registers) ? "window" : "ignored-window";
        if (!usesWindow(registers)) return;
        this.update(command.name === "setPageWindow" ? { page: command.first } : { column: command.first });
        break;
      case "setColumnHigh":
      case "setColumnLow":
        this.apply(command);
        memory.startColumn = registers.column;
        memory.addressedBy = "page";
        return;
      case "setPage":
        memory.addressedBy = "page";
        break;
      case "setScrolling":
        if (command.scrolling) this.report(scrollSetUpReport(registers));
        break;
      case "scrollOneColumn":
        memory.shifted = true;
        break;
    }
    this.apply(command);
  }

  protected override write(data: Uint8Array): void {
    const { memory, registers } = this;
    if (memory.run.length === 0) {
      memory.missedWindow = memory.addressedBy === "ignored-window" && !usesWindow(registers);
      if (registers.scrolling && this.causeOf("scrollInterval")) this.report(scrollingWriteReport());
    }
    super.write(data);
  }

  protected override afterReset(): void {
    super.afterReset();
    this.memory.startColumn = 0;
    this.memory.addressedBy = "page";
  }

  protected override addressing(): BankAddressing {
    return addressingOf(this.registers, this.memory.startColumn);
  }

  protected lines(): Scanout["rows"] {
    return linesOf(this.registers);
  }

  protected status(): UnpromptedAnswer {
    const [byte = 0] = encodeStatus({ displayOff: !this.registers.displayOn });
    return { byte, reply: statusLayout };
  }

  protected power(): Power {
    const { displayOn, chargePump, divider, dischargeClocks, prechargeClocks, lastRow } = this.registers;
    const { vlcd = 0, clock = oscillatorFrequency } = this.surroundings;
    const rowClocks = dischargeClocks + prechargeClocks + currentClocks;
    return {
      awake: true,
      switchedOn: displayOn,
      supplied: chargePump || vlcd > 0,
      frameRate: clock / ((divider + 1) * rowClocks * (lastRow + 1)),
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explainDarkOled(problem, (register) => this.causeOf(register) !== undefined, {
      displayOn: { message: setDisplayOn({ displayOn: true }), section: "10.1.12" },
      chargePump: {
        message: setChargePump({ chargePump: true, pumpVoltage: "7.5V" }),
        section: "Application note 2.1",
      },
    });
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    return finalReports(this.registers, this.memory, this.surroundings.panel);
  }
}
