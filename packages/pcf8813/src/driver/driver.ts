import type { Message, Rectangle, Span, Transport } from "@lcdkit/core";
import {
  type Cells,
  Driver,
  requireFlag,
  requireWhole,
  resetPulse,
  type Step,
  wait,
} from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { iconRow, maskableRows, refreshTime, resetRecovery, rowsInGroup } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { acrossPages, type FunctionBits, type PagedMessage } from "../model/pages.js";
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
  inverted: boolean;
  startLine: number;
  rows: RowSettings;
}

/** Drives a PCF8813. Row 67 of a picture is the icon row. */
export class Pcf8813Driver extends Driver<Pcf8813DriverOptions> {
  readonly #voltage: VoltageControl;
  readonly #wishes: Wishes = { inverted: false, startLine: 0, rows: resetRegisters() };
  /** Until it is started, the chip stays asleep, and gets any change with its start-up. */
  #isStarted = false;

  constructor(transport: Transport, options: Pcf8813DriverOptions = {}) {
    super(spec, transport, options);
    this.#voltage = createVoltageControl(options);
  }

  /** In steps of about 30 mV from the starting voltage. */
  override get contrastRange(): Span {
    return this.#voltage.contrastRange;
  }

  override async setContrast(steps: number): Promise<void> {
    if (this.options.outsideSupply) throw new RangeError("setContrast needs the chip's own generator.");
    await super.setContrast(steps);
  }

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.#change({ inverted: on }, () => [["basic", this.#displayMode()]]);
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

  protected override contrastSteps(): Step[] {
    return this.#onceStarted(this.#driveCommands());
  }

  protected override sleepSteps(): Step[] {
    return this.#isStarted ? [commands.setFunction(this.#functionBits())] : [];
  }

  /** Waking loads the OTP's calibration, which moves VLCD. */
  protected override wakeSteps(): Step[] {
    return this.#isStarted ? [commands.setFunction(this.#functionBits()), wait(refreshTime)] : [];
  }

  protected startUp(): Step[] {
    this.#isStarted = false;
    return [resetPulse, wait(resetRecovery), ...this.#configure()];
  }

  protected switchOn(): Step[] {
    this.#isStarted = true;
    return [...this.wakeSteps(), this.#displayMode()];
  }

  protected shutDown(): Step[] {
    this.#isStarted = false;
    return [commands.setDisplayMode({ displayMode: "blank" }), commands.setFunction(this.#functionBits())];
  }

  protected recover(): Step[] {
    return [
      // It completes a command that lost its second byte. The wait ends the frame, in case that was a length.
      commands.noOperation(),
      wait(0),
      commands.setFunction(this.#functionBits()),
      ...this.#configure(),
      this.#displayMode(),
    ];
  }

  protected shades(): readonly (readonly number[])[] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    return packCells(levels);
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    return windowTraffic(cells, window, this.#functionBits());
  }

  #change(wishes: Partial<Wishes>, traffic: () => PagedMessage[]): Promise<void> {
    return this.changeSettings(this.#wishes, wishes, () => this.#onceStarted(traffic()));
  }

  #onceStarted(traffic: PagedMessage[]): Message[] {
    return this.#isStarted ? acrossPages(this.#functionBits(), traffic) : [];
  }

  #functionBits(): FunctionBits {
    return {
      asleep: this.requested.asleep || !this.#isStarted,
      mirrorX: false,
      mirrorY: false,
      vertical: false,
      page: "basic",
    };
  }

  #displayMode(): Message {
    return commands.setDisplayMode({ displayMode: this.#wishes.inverted ? "inverse" : "normal" });
  }

  /** Every setting that the driver relies on, but for the display mode. */
  #configure(): Message[] {
    const settings = this.#driveSettings();
    return acrossPages(this.#functionBits(), [
      ["basic", commands.setConfiguration({ msbOnTop: false, bottomRowSwap: false })],
      ["basic", commands.setGenerator(settings)],
      ["extended", commands.setTemperatureCoefficient(settings)],
      ["extended", commands.setStartLine(this.#wishes)],
      ...this.#rowCommands(),
      ...this.#driveCommands(settings),
    ]);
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
