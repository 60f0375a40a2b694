import type { DrawOptions, DriverOptions, Message, Pixels, Rectangle, Transport } from "@lcdkit/core";
import {
  bankCells,
  type Cells,
  Driver,
  requireWhole,
  resetPulse,
  type Step,
  wait,
} from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { multiplexRates, otpRefreshTime, startLineStep } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { isExtended } from "../model/straps.js";
import { createSupply, type Supply } from "./voltage.js";
import { windowMessages } from "./window.js";

/** The first and last row of a partial display. The chip drives 16 rows or more, in eights, so it may grow. */
export interface PartialArea {
  /** Must be 0: the datasheet leaves open where an area that starts lower lands. */
  readonly start: number;
  readonly end: number;
}

/** Drives a PCF8811 in either command set, on any of its interfaces. */
export class Pcf8811Driver extends Driver {
  readonly #supply: Supply;
  readonly #extended: boolean;
  /** What the chip should have been told, so that it can be told again after a failure. */
  readonly #wanted = { awake: false, contrast: 0, inverted: false, scroll: 0, rows: spec.geometry.height };
  #hasStarted = false;

  constructor(transport: Transport, options: DriverOptions = {}) {
    super(spec, transport, options);
    this.#supply = createSupply(options);
    this.#extended = isExtended(options.pins);
  }

  override async start(first?: Pixels, options?: DrawOptions): Promise<void> {
    await super.start(first, options);
    this.#hasStarted = true;
  }

  /** Moves VLCD from the starting voltage, in steps of 30 mV. */
  async setContrast(steps: number): Promise<void> {
    requireWhole("steps", steps, this.#supply.contrastRange);
    await this.#change(() => {
      this.#wanted.contrast = steps;
      return this.#supply.messages(steps, this.#wanted.rows);
    });
  }

  async setInverted(on: boolean): Promise<void> {
    const message = commands.setInverted({ inverted: on });
    await this.#change(() => {
      this.#wanted.inverted = on;
      return [message];
    });
  }

  /** Enters power-save mode. The picture is kept, and can still be drawn. */
  async sleep(): Promise<void> {
    await this.#change(() => this.shutDown());
  }

  async wake(): Promise<void> {
    await this.#change(() => [...this.#powerUp(), ...this.switchOn()]);
  }

  /** Shows this line of the picture on the top row, wrapping round. A partial display scrolls in steps of 8. */
  async scroll(lines: number): Promise<void> {
    await this.#change(() => {
      const { rows } = this.#wanted;
      const step = rows < spec.geometry.height ? startLineStep : undefined;
      requireWhole("lines", lines, [0, rows - (step ?? 1)], step);
      this.#wanted.scroll = lines;
      return this.#scrolling();
    });
  }

  /** Drives only the top rows, at a lower voltage, or all rows again. It undoes any scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    const { height } = spec.geometry;
    const { start, end } = area ?? { start: 0, end: height - 1 };
    requireWhole("start", start, [0, 0]);
    requireWhole("end", end, [0, height - 1]);
    const rows = multiplexRates.find(({ rate }) => rate > end)?.rate ?? height;
    await this.#change(() => {
      Object.assign(this.#wanted, { rows, scroll: 0 });
      return this.#settings();
    });
  }

  protected startUp(): Step[] {
    return [resetPulse, ...this.#settings(), ...this.#powerUp()];
  }

  protected switchOn(): Step[] {
    return [commands.setDisplayOn({ displayOn: true })];
  }

  protected shutDown(): Step[] {
    this.#wanted.awake = false;
    return [
      commands.setDisplayOn({ displayOn: false }),
      commands.setGenerator({ generator: "off" }),
      commands.enterPowerSave(),
    ];
  }

  protected recover(): Step[] {
    // The chip may be waiting for a parameter. A NOP taken as VPR would ask for nearly 10 V, but this
    // byte is harmless after every command. The wait ends the frame, in case it became a data length.
    const filler = [commands.setColumnHigh({ high: 0 }), wait(1)];
    return [
      ...(this.#hasStarted ? filler : [resetPulse]),
      ...this.#settings(),
      ...(this.#extended ? [commands.setVertical({ vertical: false })] : []),
      ...(this.#wanted.awake ? [...this.#powerUp(), ...this.switchOn()] : this.shutDown()),
    ];
  }

  protected shades(): number[][] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    return bankCells(levels, spec.geometry.ramWidth);
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    return windowMessages(cells, window, this.#extended);
  }

  /** Changes what is wanted in its turn, and sends the steps for that. */
  async #change(steps: () => Step[]): Promise<void> {
    await this.enqueue(() => this.transmit(steps()));
  }

  /** Waking and starting the generator each reload the OTP, whose trim must be in before the display goes on. */
  #powerUp(): Step[] {
    this.#wanted.awake = true;
    return [
      commands.exitPowerSave(),
      commands.setOscillator({ oscillatorOn: true }),
      commands.setGenerator({ generator: "on" }),
      wait(otpRefreshTime),
    ];
  }

  #settings(): Message[] {
    const { contrast, rows, inverted } = this.#wanted;
    return [
      ...this.#supply.messages(contrast, rows),
      ...this.#scrolling(),
      commands.setPartialDisplay({ activeRows: rows }),
      commands.setInverted({ inverted }),
    ];
  }

  /** The start row moves by single lines, but only on a full display is its effect certain. */
  #scrolling(): Message[] {
    const { scroll, rows } = this.#wanted;
    const partial = rows < spec.geometry.height;
    return [
      commands.setStartRow({ startRow: partial ? 0 : (rows - scroll) % rows }),
      commands.setStartLine({ startLine: partial ? scroll : 0 }),
    ];
  }
}
