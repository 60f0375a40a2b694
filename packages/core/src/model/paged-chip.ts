import { type Decoded, hasPayload } from "../codec/decoded.js";
import type { Geometry } from "../spec.js";
import {
  type BankAddress,
  type BankAddressing,
  type BankedRam,
  bankScanout,
  createBankedRam,
  readBank,
  writeBanks,
} from "./banked-ram.js";
import { BasicChipModel } from "./chip-model.js";
import type { ReadRequest, UnpromptedAnswer } from "./reads.js";
import type { Scanout } from "./scanout.js";

interface PagedRegisters {
  column: number;
  page: number;
  mirrorX: boolean;
  inverted: boolean;
  allPixelsOn: boolean;
}

/** Data bytes with no command between them. Their place and number show which chip and panel a driver expects. */
export interface DataRun {
  column: number;
  page: number;
  length: number;
  mirrored: boolean;
  /** The page could not step on during the run. */
  onePage: boolean;
}

export interface PagedMemory {
  readonly ram: BankedRam;
  run: DataRun;
  /** The last run that was long enough to cross the panel; its length is 0 if there was none. */
  wideRun: DataRun;
  /** The last such run that began on each page. */
  readonly wideRuns: DataRun[];
  /** The bus holder. A read gives what the access before it left here, so the first read is a dummy. */
  heldByte: number;
  /** The column at which read-modify-write began; `null` outside that mode. */
  returnColumn: number | null;
}

export function createPagedMemory({ ramWidth, ramHeight }: Geometry): PagedMemory {
  const run = { column: 0, page: 0, length: 0, mirrored: false, onePage: true };
  const ram = createBankedRam(ramWidth, Math.ceil(ramHeight / 8));
  const wideRuns = Array.from({ length: ram.banks }, () => ({ ...run }));
  return { ram, run, wideRun: { ...run }, wideRuns, heldByte: 0, returnColumn: null };
}

/** The width of the panel where none is given. */
const USUAL_WIDTH = 128;

/** The base of a chip whose RAM is addressed by page and column, and can be read back. */
export abstract class PagedChipModel<
  Registers extends PagedRegisters,
  Command extends Decoded,
  Memory extends PagedMemory,
> extends BasicChipModel<Registers, Command, Memory> {
  /** The RAM line on each row output. */
  protected abstract lines(): Scanout["rows"];
  protected abstract status(): UnpromptedAnswer;

  /** Does what the chip does on any command but RAM data. */
  protected executeSetting(command: Command): void {
    this.apply(command);
  }

  /** By default the column stops at the end of the RAM, and the page never steps on. */
  protected addressing(): BankAddressing {
    const { width, banks } = this.memory.ram;
    return {
      lastColumn: Number.POSITIVE_INFINITY,
      lastBank: banks - 1,
      order: "column-only",
      mirrorAbout: this.registers.mirrorX ? width - 1 : undefined,
      msbOnTop: false,
    };
  }

  protected execute(command: Command): void {
    if (hasPayload(command)) this.write(command.data);
    else {
      const { memory } = this;
      const { name } = command;
      memory.run.length = 0;
      this.executeSetting(command);
      if (name === "setColumnHigh" || name === "setColumnLow") memory.heldByte = this.commandBytes[0] ?? 0;
    }
  }

  protected write(data: Uint8Array): void {
    const { memory, registers } = this;
    const { run } = memory;
    const addressing = this.addressing();
    if (run.length === 0) {
      run.column = registers.column;
      run.page = registers.page;
      run.mirrored = registers.mirrorX;
      run.onePage = addressing.order === "column-only";
    }
    run.length += data.length;
    if (run.length >= (this.surroundings.panel?.columns.length ?? USUAL_WIDTH)) {
      memory.wideRun = { ...run };
      if (run.page < memory.ram.banks) memory.wideRuns[run.page] = memory.wideRun;
    }
    memory.heldByte = data[data.length - 1] ?? memory.heldByte;
    moveTo(registers, memory, writeBanks(memory.ram, addressIn(registers), addressing, data, this.stamp));
  }

  protected beginReadModifyWrite(): void {
    this.memory.returnColumn = this.registers.column;
  }

  protected endReadModifyWrite(): void {
    const { memory, registers } = this;
    moveTo(registers, memory, { column: memory.returnColumn ?? registers.column, bank: registers.page });
    memory.returnColumn = null;
  }

  protected override afterReset(): void {
    this.memory.run.length = 0;
    this.memory.returnColumn = null;
  }

  protected scanout(): Scanout {
    return bankScanout(this.memory.ram, this.lines(), this.registers);
  }

  protected override unpromptedAnswer({ bus, isData }: ReadRequest): UnpromptedAnswer | undefined {
    if (bus === "serial" || !this.spec.interfaces[bus === "i2c" ? "i2c" : "8080"]?.readsDirectly)
      return undefined;
    return isData ? this.#readRam() : this.status();
  }

  protected override readingHint(): string {
    const buses = this.spec.interfaces.i2c?.readsDirectly ? "I2C or a parallel bus" : "a parallel bus";
    return `This chip can be read only over ${buses}. Keep a copy of the picture in the host instead.`;
  }

  /** The next byte of a read from RAM. In read-modify-write mode, the address stays. */
  #readRam(): number {
    const { memory, registers } = this;
    const held = memory.heldByte;
    const { byte, next } = readBank(memory.ram, addressIn(registers), this.addressing());
    memory.heldByte = byte;
    if (memory.returnColumn === null) moveTo(registers, memory, next);
    return held;
  }
}

function addressIn({ column, page }: PagedRegisters): BankAddress {
  return { column, bank: page };
}

/** This follows every write, and `update` takes several times as long. */
function moveTo(registers: PagedRegisters, { ram }: PagedMemory, { column, bank }: BankAddress): void {
  registers.column = Math.min(column, ram.width);
  registers.page = bank;
}
