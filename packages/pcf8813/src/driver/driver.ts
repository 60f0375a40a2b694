import type { Message, Rectangle, Span, Transport } from "@lcdkit/core";
import { type Cells, FunctionSetDriver, requireWhole, type Step, wait } from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import {
  iconRow,
  maskableRows,
  missingBank,
  refreshTime,
  resetRecovery,
  rowsInGroup,
} from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import type { PagedMessage } from "../model/pages.js";
import { drivenRows, type RowSettings } from "../model/scanout.js";
import { writeCode } from "../model/voltage-codes.js";
import {
  createVoltageControl,
  type DriveSettings,
  type Pcf8813DriverOptions,
  type VoltageControl,
} from "./voltage.js";
import { packCells, windowTraffic } from "./window.js";

export type { Pcf8813DriverOptions } from "./voltage.js";

/** The first and last row of an area. The chip drives whole groups of eight rows, so it may grow. */
export interface PartialArea {
  readonly start: number;
  readonly end: number;
}

/** What the user has asked for. It outlasts a failed transfer, `stop` and `start`. */
interface Wishes {
  startLine: number;
  rows: RowSettings;
}

/** Drives a PCF8813. Row 67 of a picture is the icon row. */
export class Pcf8813Driver extends FunctionSetDriver<Pcf8813DriverOptions> {
  readonly #voltage: VoltageControl;
  readonly #wishes: Wishes = { startLine: 0, rows: resetRegisters() };

  constructor(transport: Transport, options: Pcf8813DriverOptions = {}) {
    super(spec, commands, transport, options);
    this.#voltage = createVoltageControl(options);
  }

  /** In steps of about 30 mV from the starting voltage. */
  override get contrastRange(): Span {
    return this.#voltage.contrastRange;
  }

  override async setContrast(steps: number): Promise<void> {
    if (this.options.outsideSupply)
      throw new RangeError("setContrast needs the chip's own charge pump, but the LCD voltage is external.");
    await super.setContrast(steps);
  }

  /** Shows the picture moved up by this many lines, wrapping round. The icons stay; 0 ends scrolling. */
  async scroll(lines: number): Promise<void> {
    requireWhole("lines", lines, [1 - iconRow, iconRow - 1]);
    const startLine = (lines + iconRow) % iconRow;
    await this.#change({ startLine }, () => [["extended", commands.setStartLine({ startLine })]]);
  }

  /** Drives only the icons and one or more areas, at a bias and voltage to match; `undefined` drives all rows. */
  async setPartial(area: PartialArea | readonly PartialArea[] | undefined): Promise<void> {
    const rows: RowSettings = area
      ? { rowMode: "partial", rowMask: maskOf([area].flat()) }
      : resetRegisters();
    await this.#change({ rows }, () => [...this.#rowCommands(), ...this.#driveCommands()]);
  }

  protected override contrastSettings(): PagedMessage[] {
    return this.#driveCommands();
  }

  /** Waking loads the OTP's calibration, which moves VLCD. */
  protected override pauseAfter(event: "reset" | "waking"): Step[] {
    return [wait(event === "reset" ? resetRecovery : refreshTime)];
  }

  protected override recover(): Step[] {
    // It completes a command that lost its second byte. The wait ends the frame, in case that was a length.
    return [commands.noOperation(), wait(0), ...super.recover()];
  }

  protected override toCells(levels: Uint8Array): Cells {
    return packCells(levels);
  }

  protected override writeWindow(cells: Cells, window: Rectangle): Message[] {
    return windowTraffic(cells, window, (banks) => super.writeWindow(cells, banks, missingBank));
  }

  protected settings(): PagedMessage[] {
    const settings = this.#driveSettings();
    return [
      ["basic", commands.setConfiguration({ msbOnTop: false, bottomRowSwap: false })],
      ["basic", commands.setGenerator(settings)],
      ["extended", commands.setTemperatureCoefficient(settings)],
      ["extended", commands.setStartLine(this.#wishes)],
      ...this.#rowCommands(),
      ...this.#driveCommands(settings),
    ];
  }

  #change(wishes: Partial<Wishes>, traffic: () => PagedMessage[]): Promise<void> {
    return this.changeSettings(this.#wishes, wishes, () => this.onceStarted(traffic()));
  }

  #rowCommands(): PagedMessage[] {
    const { rows } = this.#wishes;
    return [
      ["extended", commands.setRowMask(rows)],
      ["extended", commands.setRowMode(rows)],
    ];
  }

  #driveSettings(): DriveSettings {
    return this.#voltage.settingsFor(drivenRows(this.#wishes.rows).length, this.requested.contrast);
  }

  #driveCommands(settings: DriveSettings = this.#driveSettings()): PagedMessage[] {
    return [
      ["extended", commands.setMultiplier(settings)],
      ["extended", commands.setBias(settings)],
      ...writeCode(settings.code),
    ];
  }
}

function maskOf(areas: readonly PartialArea[]): number {
  let mask = 0;
  for (const { start, end } of areas) {
    requireWhole("start", start, [0, maskableRows - 1]);
    requireWhole("end", end, [start, maskableRows - 1]);
    for (let row = start; row <= end; row++) mask |= 1 << Math.floor(row / rowsInGroup);
  }
  return mask;
}
