import type { DriverOptions, Message, Rectangle, Span, Transport } from "@lcdkit/core";
import {
  type Cells,
  cellsIn,
  Driver,
  requireFlag,
  requireWhole,
  resetPulse,
  type Step,
  wait,
} from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { partialDrive, refreshTime, resetTime } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { wrap } from "../model/arithmetic.js";
import { pack12 } from "../model/pixels.js";
import { intensities } from "../model/scanout.js";
import { DriverVoltage } from "./voltage.js";

/** Giving `vlcd` or a row swap turns all of the module's factory defaults off. */
export interface Pcf8833DriverOptions extends DriverOptions {
  /** For glass whose colour filters run blue, green, red. */
  readonly swapRedBlue?: boolean;
  /** For glass wired with rows 0 to 31 and 64 to 95 reversed (BRS). */
  readonly bottomRowSwap?: boolean;
  /** For glass wired with rows 32 to 63 and 96 to 131 reversed (TRS). */
  readonly topRowSwap?: boolean;
}

/** The rows at each end of the chip that do not scroll. */
export interface FixedRows {
  readonly top?: number;
  readonly bottom?: number;
}

/** The 32 rows of partial mode, which may wrap round the last row. */
export interface PartialArea {
  /** The chip's row at which they begin: a multiple of 4. */
  readonly start: number;
}

type View =
  | { readonly mode: "normal" }
  | { readonly mode: "partial"; readonly area: Message }
  | { readonly mode: "scroll"; readonly area: Message; readonly start: Message };

/** Drives a PCF8833 in 12-bit colour. Rows are the chip's own, whatever the rotation. */
export class Pcf8833Driver extends Driver<Pcf8833DriverOptions> {
  readonly #voltage: DriverVoltage;
  readonly #ownSettings: Message[];
  readonly #wanted: { inverted: boolean; idle: boolean; view: View } = {
    inverted: false,
    idle: false,
    view: { mode: "normal" },
  };

  constructor(transport: Transport, options: Pcf8833DriverOptions = {}) {
    super(spec, transport, options);
    const { vlcd, vdd = 3, bottomRowSwap, topRowSwap } = options;
    const own = (vlcd ?? bottomRowSwap ?? topRowSwap) !== undefined;
    this.#voltage = new DriverVoltage(own, vlcd, vdd);
    this.#ownSettings = [
      commands.setMemoryAccess({ ...resetRegisters(), swapRedBlue: options.swapRedBlue ?? false }),
      ...(own ? [commands.setFactoryDefaults({ factoryDefaults: false })] : []),
      ...(bottomRowSwap ? [commands.setBottomRowSwap({ bottomRowSwap })] : []),
      ...(topRowSwap ? [commands.setTopRowSwap({ topRowSwap })] : []),
    ];
  }

  /** In steps of 40 mV from the starting voltage. */
  override get contrastRange(): Span {
    return this.#voltage.contrastRange;
  }

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { inverted: on }, () => [
      on ? commands.inversionOn() : commands.inversionOff(),
    ]);
  }

  /** Shows only 8 colours, which takes less power. */
  async setIdle(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { idle: on }, () => [
      on ? commands.idleOn() : commands.idleOff(),
    ]);
  }

  /**
   * Rolls the picture up by `lines` from where it was drawn, and ends partial mode; `scroll(0)` ends scrolling.
   * A scrolling chip shows 130 rows: its first and last repeat their neighbours, and fixed rows move in by one.
   */
  async scroll(lines: number, { top = 0, bottom = 0 }: FixedRows = {}): Promise<void> {
    const { height } = spec.geometry;
    if (!Number.isSafeInteger(lines)) throw new RangeError(`lines must be a whole number, not ${lines}.`);
    requireWhole("top", top, [0, height - 1]);
    requireWhole("bottom", bottom, [0, height - 1 - top]);
    const rows = height - top - bottom;
    const area = commands.setScrollArea({ top, rows, bottom });
    // The scroll area is shown one row low, which one more line makes up for.
    const start = commands.setScrollStart({ line: top + wrap(lines + 1, rows) });
    await this.#show(lines === 0 && rows === height ? { mode: "normal" } : { mode: "scroll", area, start });
  }

  /** Drives only 32 rows, at a lower voltage, or all of them again. Either ends scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    if (!area) return this.#show({ mode: "normal" });
    const end = (area.start + partialDrive.rows - 1) % spec.geometry.height;
    await this.#show({ mode: "partial", area: commands.setPartialArea({ start: area.start, end }) });
  }

  /** The chip itself holds the display back until the booster is ready (Fig 3). */
  protected switchOn(): Step[] {
    return [commands.displayOn()];
  }

  protected shutDown(): Step[] {
    return [commands.displayOff(), commands.sleepIn()];
  }

  /** The transfer that broke may have been the start-up itself, so begin again. A reset keeps the RAM. */
  protected recover(): Step[] {
    return [...this.startUp(), ...this.switchOn()];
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

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    const { x, y, width, height } = window;
    return [
      commands.setColumnAddress({ start: x, end: x + width - 1 }),
      commands.setRowAddress({ start: y, end: y + height - 1 }),
      commands.writeRam({ data: pack12(cellsIn(cells, window)) }),
    ];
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
      ...(this.#wanted.view.mode === "normal" ? [] : entering(this.#wanted.view)),
      ...(this.#wanted.inverted ? [commands.inversionOn()] : []),
      ...(this.#wanted.idle ? [commands.idleOn()] : []),
      ...(this.requested.asleep ? [] : [commands.sleepOut()]),
    ];
  }

  protected override contrastSteps(): Message[] {
    return this.#voltage.messages(this.requested.contrast, this.#wanted.view.mode === "partial");
  }

  /** Follows Figs 11 and 13. */
  #show(view: View): Promise<void> {
    return this.changeSettings(this.#wanted, { view }, ({ view: before }) => {
      if ((before.mode === "partial") !== (view.mode === "partial")) {
        // The voltage of the one mode would flash the glass in the other.
        const [voltage, mode] = [this.contrastSteps(), entering(view)];
        const steps = view.mode === "partial" ? [...voltage, ...mode] : [...mode, ...voltage];
        return [commands.displayOff(), ...steps, commands.displayOn()];
      }
      if (before.mode !== "scroll" || view.mode !== "scroll") return entering(view);
      const sameArea = before.area.data.every((byte, at) => byte === view.area.data[at]);
      return sameArea ? [view.start] : [commands.normalMode(), ...entering(view)];
    });
  }
}

function entering(view: View): Message[] {
  if (view.mode === "normal") return [commands.normalMode()];
  return [view.area, view.mode === "partial" ? commands.partialMode() : view.start];
}
