import type { ChipOptions } from "@lcdkit/core";
import type { Fault } from "@lcdkit/core/codec";
import {
  createPagedMemory,
  type Explanation,
  explainDarkOled,
  type FinalReport,
  oledShades,
  PagedChipModel,
  type PagedMemory,
  type Power,
  type PowerProblem,
  type Scanout,
  type UnpromptedAnswer,
} from "@lcdkit/core/model";
import { addressingReport, rowReport } from "../advice/findings.js";
import { setChargePump, setDisplayOn } from "../generated/commands.js";
import { oscillatorFrequency, oscillatorScale, rowClocks, ssd1306Windows } from "../generated/constants.js";
import { type Command, codec } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { encodeStatus, statusLayout } from "../generated/replies.js";
import { spec } from "../generated/spec.js";
import { linesOf } from "./scanout.js";

interface Memory extends PagedMemory {
  /** The host sent the SSD1306's charge pump command. */
  triedOtherPump: boolean;
  /** The host has set a window as on an SSD1306, and has not set a page since. */
  awaitsWindow: boolean;
  /** The last data was meant for such a window. */
  missedWindow: boolean;
}

function createMemory(): Memory {
  return {
    ...createPagedMemory(spec.geometry),
    triedOtherPump: false,
    awaitsWindow: false,
    missedWindow: false,
  };
}

/** An SH1106, in its reset state. */
export class Sh1106 extends PagedChipModel<Registers, Command, Memory> {
  constructor(options: ChipOptions = {}) {
    super(codec, createMemory, options);
  }

  usualShades(): { off: number; on: number } {
    return oledShades(this.registers.contrast);
  }

  protected override isReportable(fault: Fault): boolean {
    if (fault.name === "unknown" && ssd1306Windows.some((opcode) => opcode === fault.opcode))
      this.memory.awaitsWindow = true;
    return true;
  }

  protected override write(data: Uint8Array): void {
    const { memory } = this;
    memory.missedWindow = memory.awaitsWindow;
    super.write(data);
  }

  protected override executeSetting(command: Command): void {
    const { name } = command;
    if (name === "setPage") this.memory.awaitsWindow = false;
    if (name === "beginReadModifyWrite") this.beginReadModifyWrite();
    else if (name === "endReadModifyWrite") this.endReadModifyWrite();
    else if (name === "ignoredChargePump") this.memory.triedOtherPump = true;
    else this.apply(command);
  }

  protected lines(): Scanout["rows"] {
    return linesOf(this.registers);
  }

  protected status(): UnpromptedAnswer {
    const [byte = 0] = encodeStatus({ busy: false, displayOff: !this.registers.displayOn });
    return { byte, reply: statusLayout };
  }

  protected power(): Power {
    const { displayOn, chargePump, divider, oscillator, lastRow } = this.registers;
    const ownClock = oscillatorFrequency * (oscillatorScale.lowest + oscillator * oscillatorScale.step);
    const { vlcd = 0, clock = ownClock } = this.surroundings;
    return {
      awake: true,
      switchedOn: displayOn,
      supplied: chargePump || vlcd > 0,
      frameRate: clock / ((divider + 1) * rowClocks * (lastRow + 1)),
    };
  }

  protected explain(problem: PowerProblem): Explanation<keyof Registers> {
    return explainDarkOled(problem, (register) => this.causeOf(register) !== undefined, {
      displayOn: { message: setDisplayOn({ displayOn: true }), section: "command 11" },
      chargePump: { message: setChargePump({ chargePump: true }), section: "command 10" },
    });
  }

  protected override finalReports(): FinalReport<keyof Registers>[] {
    const { registers, memory } = this;
    const { panel } = this.surroundings;
    const hasOledStartUp = this.causeOf("lastRow", "alternativePins", "divider") !== undefined;
    const suitsSsd1306 =
      (memory.triedOtherPump || hasOledStartUp) && !this.causeOf("chargePump", "pumpVoltage");
    const sign =
      memory.missedWindow && (memory.triedOtherPump || hasOledStartUp)
        ? "window"
        : suitsSsd1306
          ? "start-up"
          : "none";
    return [addressingReport(memory, panel, sign), panel && rowReport(registers, memory.ram, panel)].filter(
      (report) => report !== undefined,
    );
  }
}
