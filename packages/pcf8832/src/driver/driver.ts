import type { DrawOptions, Message, Pixels, Rectangle, Span, Transport } from "@lcdkit/core";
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
import { rowReference, waits } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { drivenLines, intensitiesOf, modulo, scrollLength } from "../model/scanout.js";
import { isBasicOnly } from "../model/straps.js";
import { type Circuit, type VoltageRegisters, voltagesOf } from "../model/voltage.js";
import { bestSetting, offRms, settingOf, vlcdAtThreshold, voltageMessages } from "../model/voltage-codes.js";
import {
  areasOf,
  displayMessage,
  type FixedRows,
  type PartialArea,
  type Pcf8832DriverOptions,
  scrollMessages,
  startingVoltage,
} from "./options.js";
import { areaMessages, initialSequence } from "./sequences.js";
import { blueMessages, evenBlues, windowMessages } from "./window.js";

export type { FixedRows, PartialArea, Pcf8832DriverOptions } from "./options.js";

/** Drives a PCF8832. It turns pictures itself, since the place of the chip's mirror bits is uncertain. */
export class Pcf8832Driver extends Driver<Pcf8832DriverOptions> {
  /** What the chip is meant to hold. The voltages are those for all 160 rows. */
  readonly #wanted: Registers;
  readonly #circuit: Circuit;
  readonly #startingVoltage: number;
  readonly #basicOnly: boolean;
  readonly #streams: boolean;
  /** The blue levels of the picture that is being turned into cells. */
  #blues = evenBlues;
  /** No transfer has ended well since `start` asked for a reset. */
  #resetOwed = false;

  constructor(transport: Transport, options: Pcf8832DriverOptions = {}) {
    super(spec, transport, options);
    const reset = resetRegisters();
    const { pins = {}, colourOrder = reset.colourOrder, greyScale = reset.greyScale } = options;
    this.#circuit = { ...options, pins };
    this.#wanted = { ...reset, ...startingVoltage(options, this.#circuit), colourOrder, greyScale };
    this.#startingVoltage = this.#wanted.voltage;
    this.#basicOnly = isBasicOnly(pins);
    this.#streams = !this.#basicOnly && transport.interface !== "i2c" && transport.interface !== "spi3";
    // The encoders refuse a bad option by name.
    this.#settings();
  }

  /** In steps of VPR from where it started. A step is 0.21 V of VLCD with the usual divider. */
  override get contrastRange(): Span {
    return [-this.#startingVoltage, rowReference.steps - this.#startingVoltage];
  }

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { inverted: on }, () => [displayMessage(this.#wanted)]);
  }

  /**
   * Rolls the picture up by `lines` from where it was drawn. With fixed rows at the top alone, the
   * chip rolls its eight hidden rows through as well, which are blank.
   */
  async scroll(lines: number, { top = 0, bottom = 0 }: FixedRows = {}): Promise<void> {
    const last = spec.geometry.height - 1;
    if (!Number.isSafeInteger(lines)) throw new RangeError(`lines must be a whole number, not ${lines}.`);
    requireWhole("top", top, [0, last]);
    requireWhole("bottom", bottom, [0, last - top]);
    const scrollEnd = last - bottom;
    const scrollEntry = top + modulo(lines, scrollLength(top, scrollEnd));
    await this.changeSettings(
      this.#wanted,
      { scrolling: true, scrollStart: top, scrollEnd, scrollEntry },
      (before) =>
        before.scrolling && before.scrollStart === top && before.scrollEnd === scrollEnd
          ? [commands.setScrollEntry(this.#wanted)]
          : [...this.#hiddenRows(), ...scrollMessages(this.#wanted), displayMessage(this.#wanted)],
    );
  }

  /**
   * Drives only one or two bands of rows, 8 or more in all, or else every row again. The voltages
   * follow, so that off pixels stay as they were. Scrolling pauses meanwhile.
   */
  async setPartial(area: PartialArea | readonly PartialArea[] | undefined): Promise<void> {
    await this.changeSettings(this.#wanted, { partial: area !== undefined, ...(area && areasOf(area)) }, () =>
      this.#partialSteps(),
    );
  }

  protected override contrastSteps(): Step[] {
    const voltage = this.#startingVoltage + this.requested.contrast;
    Object.assign(this.#wanted, settingOf(voltage, this.#wanted.columnVoltage, this.#circuit));
    return voltageMessages(this.#voltages());
  }

  protected override sleepSteps(): Step[] {
    return this.#powerSteps();
  }

  protected startUp(): Step[] {
    this.#resetOwed = true;
    return [
      resetPulse,
      wait(waits.reset),
      ...this.#realign(),
      // For modules whose reset pin the host cannot reach.
      commands.softwareReset(),
      wait(waits.reset),
      ...this.#settings(),
    ];
  }

  protected switchOn(): Step[] {
    return this.#powerSteps();
  }

  protected shutDown(): Step[] {
    return [...this.#powerSteps(), wait(waits.supplies)];
  }

  protected recover(): Step[] {
    const settings = this.#resetOwed
      ? this.startUp()
      : [...this.#realign(), displayMessage({ ...this.#wanted, partial: false }), ...this.#settings()];
    return [...settings, ...this.#powerSteps()];
  }

  protected override async transmit(steps: readonly Step[]): Promise<Uint8Array> {
    const answer = await super.transmit(steps);
    this.#resetOwed = false;
    return answer;
  }

  /** A picture that lies exactly on the chip's levels gets all eight blues. Others are dithered to four, which is cheaper to send. */
  protected override cellsOf(pixels: Pixels, options?: DrawOptions): Cells {
    const shades = intensitiesOf(this.#wanted.greyScale);
    const isExact = Array.prototype.every.call(pixels.data, (value) => shades.includes(value));
    this.#blues = isExact ? [...shades.keys()] : evenBlues;
    return super.cellsOf(pixels, options);
  }

  protected shades(): number[][] {
    const shades = intensitiesOf(this.#wanted.greyScale);
    return [shades, shades, this.#blues.map((level) => shades[level] ?? 0)];
  }

  protected toCells(levels: Uint8Array): Cells {
    const { width, height } = spec.geometry;
    const values = new Uint16Array(width * height);
    for (let pixel = 0, at = 0; pixel < values.length; pixel++, at += 3)
      values[pixel] =
        ((levels[at] ?? 0) << 6) | ((levels[at + 1] ?? 0) << 3) | (this.#blues[levels[at + 2] ?? 0] ?? 0);
    return { width, height, values };
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    return windowMessages(cellsIn(cells, window), window, this.#streams);
  }

  /** Everything that the driver ever changes, but for power and display mode. */
  #settings(): Message[] {
    const wanted = this.#wanted;
    return [
      ...initialSequence(),
      ...voltageMessages(this.#voltages()),
      commands.setFrameControl(wanted),
      commands.setColourOrder(wanted),
      ...blueMessages([], evenBlues),
      ...(wanted.partial ? areaMessages(wanted) : []),
      ...(wanted.scrolling ? [...this.#hiddenRows(), ...scrollMessages(wanted)] : []),
    ];
  }

  #powerSteps(): Step[] {
    this.#wanted.asleep = this.requested.asleep;
    const [power, display] = [commands.setPower(this.#wanted), displayMessage(this.#wanted)];
    return this.#wanted.asleep ? [display, power] : [power, wait(waits.supplies), display];
  }

  /** All rows are driven while the voltages change, so that no pixel gets too much. */
  #partialSteps(): Message[] {
    const wanted = this.#wanted;
    const onAllRows = [displayMessage({ ...wanted, partial: false }), ...voltageMessages(this.#voltages())];
    return wanted.partial ? [...onAllRows, ...areaMessages(wanted), displayMessage(wanted)] : onAllRows;
  }

  #voltages(): VoltageRegisters {
    const wanted = this.#wanted;
    const circuit = this.#circuit;
    const rows = drivenLines(wanted).length;
    if (rows === spec.geometry.height || circuit.pins.AOFF) return wanted;
    const threshold = offRms(voltagesOf(wanted, circuit), spec.geometry.height);
    return bestSetting((vcol) => vlcdAtThreshold(threshold, vcol, rows), rows, circuit);
  }

  /** Blanks the RAM below the glass, if it is going to scroll into view. */
  #hiddenRows(): Message[] {
    const { width, height } = spec.geometry;
    const { scrollStart, scrollEnd } = this.#wanted;
    const rows = scrollStart + scrollLength(scrollStart, scrollEnd) - height;
    if (rows <= 0) return [];
    return windowMessages(
      new Uint16Array(width * rows),
      { x: 0, y: height, width, height: rows },
      this.#streams,
    );
  }

  /** Under the basic protocol only RAM data makes the chip drop a control byte whose value was lost. */
  #realign(): Message[] {
    return this.#basicOnly ? [commands.writeRam({ data: [0] })] : [];
  }
}
