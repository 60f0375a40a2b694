import type { DrawOptions, Message, Pixels, Rectangle, Transport } from "@lcdkit/core";
import { type Cells, Driver, type Step } from "@lcdkit/core/driver";
import type { SegmentLayout } from "@lcdkit/core/segments";
import { selectBanks, setMode } from "../generated/commands.js";
import { busInitialisationAddress } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { hasBanks } from "../model/drive-mode.js";
import { formatNumber, type Lighting, lightIcons, lightText } from "./lettering.js";
import {
  type NumberOptions,
  type Pce85133augDriverOptions,
  type Settings,
  settingsOf,
  type TextOptions,
} from "./options.js";
import { packLevels, writeCells } from "./window.js";

export type { NumberOptions, Pce85133augDriverOptions, TextOptions } from "./options.js";

/** Shows one bank, and sends data to the other. */
function showBank(bank: number): Message {
  return selectBanks({ outputBank: bank, inputBank: 1 - bank });
}

/**
 * Drives a PCE85133AUG. A picture has a column for each segment output and a row for each backplane in use.
 * In static and 1:2 drive every change is made in the hidden bank, and then shown at once.
 */
export class Pce85133augDriver extends Driver<Settings> {
  readonly #transport: Transport;
  /** The picture that was last asked for. Text and icons each change their own part of it. */
  #levels: Uint8Array = new Uint8Array(spec.geometry.width * spec.geometry.height);
  #displayOn = false;
  #shownBank = 0;
  /** What the other bank holds, if that is known. It is stale once a transfer has failed. */
  #hidden: Cells | undefined;

  constructor(transport: Transport, options: Pce85133augDriverOptions = {}) {
    super(spec, transport, settingsOf(options));
    this.#transport = transport;
  }

  override async start(first?: Pixels, options?: DrawOptions): Promise<void> {
    await Promise.all([this.enqueue(() => this.#initialiseBus()), super.start(first, options)]);
  }

  /** Shows text on the layout's digits, and leaves the icons as they are. A point joins the digit before it. */
  async showText(text: string, options: TextOptions = {}): Promise<void> {
    await this.#light(lightText(this.#layout(), text, options));
  }

  /** Shows a number, on the right by default. One that does not fit is refused, never cut short. */
  async showNumber(value: number, { decimals, align = "right" }: NumberOptions = {}): Promise<void> {
    await this.showText(formatNumber(value, decimals), { align });
  }

  /** Switches icons by name, as in `{ alarm: true }`, and leaves all else as it is. */
  async setIcons(icons: Readonly<Record<string, boolean>>): Promise<void> {
    await this.#light(lightIcons(this.#layout(), icons));
  }

  /** Blanks the glass or shows it again, which is how this chip blinks. The RAM stays as it is. */
  async setDisplayOn(displayOn: boolean): Promise<void> {
    const message = this.#mode(displayOn);
    await this.enqueue(() => {
      this.#displayOn = displayOn;
      return this.transmit([message]);
    });
  }

  protected startUp(): Step[] {
    this.#displayOn = false;
    return [this.#mode(false), selectBanks({ inputBank: 0, outputBank: 0 })];
  }

  protected switchOn(): Step[] {
    this.#displayOn = true;
    return [this.#mode(true)];
  }

  protected shutDown(): Step[] {
    this.#displayOn = false;
    return [this.#mode(false)];
  }

  protected recover(): Step[] {
    return [this.#mode(this.#displayOn)];
  }

  protected shades(): number[][] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    // Every picture passes here as it is asked for, before it waits in the queue.
    this.#levels = levels;
    return packLevels(levels, this.options.driveMode);
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    return writeCells(cells, window, this.options.driveMode);
  }

  protected override changes(before: Cells | undefined, after: Cells): Message[] {
    if (!hasBanks(this.options.driveMode)) return super.changes(before, after);
    if (before?.values.every((value, cell) => value === after.values[cell])) return [];
    const [shown, hidden] = [this.#shownBank, 1 - this.#shownBank];
    const writes = super.changes(before && this.#hidden, after);
    this.#shownBank = hidden;
    this.#hidden = before;
    if (before) return [...writes, showBank(hidden)];
    const repaint = [showBank(shown), ...writes, showBank(hidden)];
    if (this.#displayOn) return repaint;
    // While nothing shows, both banks are filled, so that even the first change is small.
    this.#hidden = after;
    return [...repaint, ...writes];
  }

  protected override async paint(cells: Cells): Promise<void> {
    const intact = this.#shownBank;
    try {
      await super.paint(cells);
    } catch (error) {
      // The other bank may be half written, so it must stay hidden.
      this.#shownBank = intact;
      throw error;
    }
  }

  async #initialiseBus(): Promise<void> {
    const start = { kind: "i2c-start", address: busInitialisationAddress, read: false } as const;
    try {
      await this.#transport.transfer([start, { kind: "i2c-stop" }]);
    } catch {
      // Nothing need acknowledge this (6.4). A bus that is really broken fails the next transfer too.
    }
  }

  #mode(displayOn: boolean): Message {
    const { driveMode, bias } = this.options;
    return setMode({ displayOn, driveMode, bias });
  }

  #layout(): SegmentLayout {
    const { layout } = this.options;
    if (!layout) throw new RangeError("Text, numbers and icons need the driver's layout option.");
    return layout;
  }

  async #light(shapes: readonly Lighting[]): Promise<void> {
    const levels = this.#levels.slice();
    for (const { segment, backplane, on } of shapes)
      levels[backplane * spec.geometry.width + segment] = Number(on);
    const cells = this.toCells(levels);
    await this.enqueue(() => this.paint(cells));
  }
}
