import type { DrawOptions, Message, Pixels, Rectangle, Span, Transport } from "@lcdkit/core";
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
import {
  iconLine,
  iconMultiplexRates,
  iconStep,
  multiplexRates,
  otpRefreshTime,
  startLineStep,
} from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { isExtended } from "../model/straps.js";
import { optionMessages, type Pcf8811DriverOptions } from "./options.js";
import { createSupply, type Supply } from "./voltage.js";
import { windowMessages } from "./window.js";

export type { Pcf8811DriverOptions } from "./options.js";

/** The first and last row of a partial display. The chip drives 16 rows or more, in eights (sixteens with the icon row), so it may grow. */
export interface PartialArea {
  /** Must be 0: the datasheet leaves open where an area that starts lower lands. */
  readonly start: number;
  readonly end: number;
}

/**
 * Drives a PCF8811 in either command set, on any of its interfaces.
 * With pin DS0 low it drives only the top 64 rows; give `visible` to draw pictures of that height.
 */
export class Pcf8811Driver extends Driver<Pcf8811DriverOptions> {
  readonly #supply: Supply;
  readonly #extended: boolean;
  readonly #optionMessages: readonly Message[];
  /** 80, or 64 on a chip whose DS0 pin is low. */
  readonly #allRows: number;
  /** What the chip should have been told, so that it can be told again after a failure. */
  readonly #wanted: { inverted: boolean; scroll: number; rows: number };
  #hasStarted = false;

  constructor(transport: Transport, options: Pcf8811DriverOptions = {}) {
    super(spec, transport, options);
    this.#optionMessages = optionMessages(options);
    this.#allRows = resetRegisters(options.pins).activeRows;
    this.#wanted = { inverted: false, scroll: 0, rows: this.#allRows };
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

  override async setContrast(steps: number): Promise<void> {
    if (this.options.outsideSupply)
      throw new RangeError("setContrast needs the chip's own charge pump, but the LCD voltage is external.");
    await super.setContrast(steps);
  }

  async setInverted(on: boolean): Promise<void> {
    const message = commands.setInverted({ inverted: on });
    await this.changeSettings(this.#wanted, { inverted: on }, () => [message]);
  }

  /** Shows this line of the picture on the top row, wrapping round. Fewer than 80 rows scroll in steps of 8, or of 16 with the icon row. */
  async scroll(lines: number): Promise<void> {
    // The range depends on the changes that are queued before this one.
    await this.enqueue(() => {
      const coarse = this.options.iconRow ? iconStep : startLineStep;
      const step = this.#wanted.rows < spec.geometry.height ? coarse : undefined;
      requireWhole("lines", lines, [0, this.#scrolledRows() - (step ?? 1)], step);
      this.#wanted.scroll = lines;
      return this.transmit(this.#scrolling());
    });
  }

  /** Drives only the top rows, at a lower voltage, or all rows again. It undoes any scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    const height = this.#allRows;
    const { start, end } = area ?? { start: 0, end: height - 1 };
    requireWhole("start", start, [0, 0]);
    requireWhole("end", end, [0, height - 1]);
    const rates: readonly { rate: number }[] = this.options.iconRow ? iconMultiplexRates : multiplexRates;
    const rows = rates.find(({ rate }) => rate > end)?.rate ?? height;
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
      commands.setGenerator({ generator: this.options.outsideSupply ? "off" : "on" }),
      wait(otpRefreshTime),
    ];
  }

  #settings(): Message[] {
    const { rows, inverted } = this.#wanted;
    return [
      ...this.#optionMessages,
      ...this.contrastSteps(),
      ...this.#scrolling(),
      commands.setPartialDisplay({ activeRows: rows }),
      commands.setInverted({ inverted }),
    ];
  }

  #scrolledRows(): number {
    return Math.min(this.#wanted.rows, this.options.iconRow ? iconLine : spec.geometry.height);
  }

  /** The start row moves by single lines, but only on a full display is its effect certain. */
  #scrolling(): Message[] {
    const { scroll, rows } = this.#wanted;
    const count = this.#scrolledRows();
    const partial = rows < spec.geometry.height;
    return [
      commands.setStartRow({ startRow: partial ? 0 : (count - scroll) % count }),
      commands.setStartLine({ startLine: partial ? scroll : 0 }),
    ];
  }
}
