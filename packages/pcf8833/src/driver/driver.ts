import type { DriverOptions, Message, Span, Transport } from "@lcdkit/core";
import {
  type Cells,
  type FixedRows,
  resetPulse,
  type Step,
  type View,
  WindowDriver,
  wait,
} from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { partialDrive, refreshTime, resetTime, settleTime } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { wrap } from "../model/arithmetic.js";
import { pack12 } from "../model/pixels.js";
import { intensities } from "../model/scanout.js";
import { DriverVoltage } from "./voltage.js";

export type { FixedRows };

/** Giving `vlcd` or a row swap turns all of the module's factory defaults off. */
export interface Pcf8833DriverOptions extends DriverOptions {
  /** For a panel whose colour filters run blue, green, red. */
  readonly swapRedBlue?: boolean;
  /** For a panel wired with rows 0 to 31 and 64 to 95 reversed (BRS). */
  readonly bottomRowSwap?: boolean;
  /** For a panel wired with rows 32 to 63 and 96 to 131 reversed (TRS). */
  readonly topRowSwap?: boolean;
}

/** The 32 rows of partial mode, which may wrap round the last row. */
export interface PartialArea {
  /** The chip's row at which they begin: a multiple of 4. */
  readonly start: number;
}

/** Drives a PCF8833 in 12-bit colour. Rows are the chip's own, whatever the rotation. */
export class Pcf8833Driver extends WindowDriver<Pcf8833DriverOptions> {
  readonly #voltage: DriverVoltage;
  readonly #ownSettings: Message[];

  constructor(transport: Transport, options: Pcf8833DriverOptions = {}) {
    super(spec, commands, transport, options);
    const { vlcd, vdd = 3, bottomRowSwap, topRowSwap } = options;
    const own = (vlcd ?? bottomRowSwap ?? topRowSwap) !== undefined;
    this.#voltage = new DriverVoltage(own, vlcd, vdd);
    this.#ownSettings = [
      commands.setMemoryAccess({ ...resetRegisters(), swapRedBlue: options.swapRedBlue ?? false }),
      ...(own ? [commands.setFactoryDefaults({ factoryDefaults: false })] : []),
      ...(this.#voltage.compensated ? [] : [commands.setVoltageCompensation({ voltageCompensated: false })]),
      ...(bottomRowSwap ? [commands.setBottomRowSwap({ bottomRowSwap })] : []),
      ...(topRowSwap ? [commands.setTopRowSwap({ topRowSwap })] : []),
    ];
  }

  /** In steps of 40 mV from the starting voltage. */
  override get contrastRange(): Span {
    return this.#voltage.contrastRange;
  }

  /**
   * Rolls the picture up by `lines` from where it was drawn, and ends partial mode; `scroll(0)` ends scrolling.
   * A scrolling chip shows 130 rows: its first and last repeat their neighbours, and fixed rows move in by one.
   */
  async scroll(lines: number, { top = 0, bottom = 0 }: FixedRows = {}): Promise<void> {
    const { height } = spec.geometry;
    const rows = this.scrolledRows(height, lines, top, bottom);
    const area = commands.setScrollArea({ top, rows, bottom });
    // The scroll area is shown one row low, which one more line makes up for.
    const start = commands.setScrollStart({ line: top + wrap(lines + 1, rows) });
    await this.show(lines === 0 && rows === height ? { mode: "normal" } : { mode: "scroll", area, start });
  }

  /** Drives only 32 rows, at a lower voltage, or all of them again. Either ends scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    if (!area) return this.show({ mode: "normal" });
    const end = (area.start + partialDrive.rows - 1) % spec.geometry.height;
    await this.show({ mode: "partial", area: commands.setPartialArea({ start: area.start, end }) });
  }

  protected shutDown(): Step[] {
    return [commands.displayOff(), commands.sleepIn()];
  }

  protected shades(): number[][] {
    const shades = intensities();
    return [shades, shades, shades];
  }

  protected toCells(levels: Uint8Array): Cells {
    const { width, height } = spec.geometry;
    const values = new Uint16Array(width * height).map(
      (_, pixel) =>
        ((levels[3 * pixel] ?? 0) << 8) | ((levels[3 * pixel + 1] ?? 0) << 4) | (levels[3 * pixel + 2] ?? 0),
    );
    return { width, height, values };
  }

  protected pack(cells: Uint16Array): Uint8Array {
    return pack12(cells);
  }

  protected override wakeSteps(): Step[] {
    return [commands.sleepOut(), commands.displayOn()];
  }

  protected startUp(): Step[] {
    return [
      resetPulse,
      wait(resetTime),
      // For boards on which the host cannot reach the reset pin.
      commands.softwareReset(),
      wait(refreshTime),
      commands.displayOff(),
      ...this.#ownSettings,
      ...this.contrastSteps(),
      ...this.modeSteps(),
      ...(this.requested.asleep ? [] : [commands.sleepOut()]),
    ];
  }

  protected override contrastSteps(): Message[] {
    return this.#voltage.messages(this.requested.contrast, this.view.mode === "partial");
  }

  /** Follows Fig 11: the voltage of the one mode would flash the panel in the other. */
  protected override viewSteps(before: View, view: View): Step[] {
    const mode = super.viewSteps(before, view);
    if ((before.mode === "partial") === (view.mode === "partial")) return mode;
    const steps =
      view.mode === "partial" ? [...this.contrastSteps(), ...mode] : [...mode, ...this.contrastSteps()];
    return [commands.displayOff(), ...steps, wait(settleTime), commands.displayOn()];
  }
}
