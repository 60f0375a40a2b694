import type { DrawOptions, DriverOptions, Message, Pixels, Rectangle, Span, Transport } from "@lcdkit/core";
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
  readonly #wanted = { inverted: false, scroll: 0, rows: spec.geometry.height };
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

  /** In steps of 30 mV from the starting voltage. */
  override get contrastRange(): Span {
    return this.#supply.contrastRange;
  }

  async setInverted(on: boolean): Promise<void> {
    const message = commands.setInverted({ inverted: on });
    await this.changeSettings(this.#wanted, { inverted: on }, () => [message]);
  }

  /** Shows this line of the picture on the top row, wrapping round. A partial display scrolls in steps of 8. */
  async scroll(lines: number): Promise<void> {
    // The range depends on the changes that are queued before this one.
    await this.enqueue(() => {
      const { rows } = this.#wanted;
      const step = rows < spec.geometry.height ? startLineStep : undefined;
      requireWhole("lines", lines, [0, rows - (step ?? 1)], step);
      this.#wanted.scroll = lines;
      return this.transmit(this.#scrolling());
    });
  }

  /** Drives only the top rows, at a lower voltage, or all rows again. It undoes any scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    const { height } = spec.geometry;
    const { start, end } = area ?? { start: 0, end: height - 1 };
    requireWhole("start", start, [0, 0]);
    requireWhole("end", end, [0, height - 1]);
    const rows = multiplexRates.find(({ rate }) => rate > end)?.rate ?? height;
    await this.changeSettings(this.#wanted, { rows, scroll: 0 }, () => this.#settings());
  }

  protected override contrastSteps(): Message[] {
    return this.#supply.messages(this.requested.contrast, this.#wanted.rows);
  }

  protected override wakeSteps(): Step[] {
    return [...this.#powerUp(), ...this.switchOn()];
  }

  protected startUp(): Step[] {
    return [resetPulse, ...this.#settings(), ...this.#powerUp()];
  }

  protected switchOn(): Step[] {
    return [commands.setDisplayOn({ displayOn: true })];
  }

  protected shutDown(): Step[] {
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
      ...(this.requested.asleep ? this.shutDown() : this.wakeSteps()),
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

  /** Waking and starting the generator each reload the OTP, whose trim must be in before the display goes on. */
  #powerUp(): Step[] {
    return [
      commands.exitPowerSave(),
      commands.setOscillator({ oscillatorOn: true }),
      commands.setGenerator({ generator: "on" }),
      wait(otpRefreshTime),
    ];
  }

  #settings(): Message[] {
    const { rows, inverted } = this.#wanted;
    return [
      ...this.contrastSteps(),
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
