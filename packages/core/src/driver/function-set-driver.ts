import type { Message, Transport } from "../bus.js";
import { turnPages } from "../model/instruction-pages.js";
import type { Rectangle } from "../picture.js";
import type { ChipSpec } from "../spec.js";
import { requireFlag } from "./arguments.js";
import { type BankCommands, bankMessages } from "./bank-messages.js";
import type { DriverOptions } from "./display.js";
import { Driver, resetPulse, type Step } from "./driver.js";
import { bankCells, type Cells } from "./plan-windows.js";

type Page = "basic" | "extended";
type PagedMessage = readonly [page: Page, message: Message];

/** What a driver sends in a function set. A chip with no mirrors takes no notice of those. */
interface FunctionBits {
  readonly asleep: boolean;
  readonly vertical: boolean;
  readonly page: Page;
  readonly mirrorX: boolean;
  readonly mirrorY: boolean;
}

interface FunctionSetCommands extends Omit<BankCommands, "setVertical"> {
  setFunction(fields: FunctionBits): Message;
  setDisplayMode(fields: { displayMode: "blank" | "normal" | "inverse" }): Message;
}

/** The base of a driver for a chip on which one command sets power-down, the direction of writing and the instruction page. */
export abstract class FunctionSetDriver<Options extends DriverOptions> extends Driver<Options> {
  readonly #commands: FunctionSetCommands;
  readonly #width: number;
  readonly #wanted = { inverted: false };
  /** Until it is started, the chip stays asleep, and gets any change with its start-up. */
  #isStarted = false;

  protected constructor(
    spec: ChipSpec,
    commands: FunctionSetCommands,
    transport: Transport,
    options: Options,
  ) {
    super(spec, transport, options);
    this.#commands = commands;
    this.#width = spec.geometry.width;
  }

  /** Every setting that the driver relies on, but for the display mode. */
  protected abstract settings(): PagedMessage[];

  /** The settings that carry the contrast. */
  protected contrastSettings(): PagedMessage[] {
    return this.settings();
  }

  /** The waits that the chip needs after a reset pulse, or after it wakes. */
  protected pauseAfter(_event: "reset" | "waking"): Step[] {
    return [];
  }

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { inverted: on }, () =>
      this.onceStarted([["basic", this.#displayMode()]]),
    );
  }

  protected override contrastSteps(): Step[] {
    return this.onceStarted(this.contrastSettings());
  }

  protected override sleepSteps(): Step[] {
    return this.#isStarted ? [this.#setFunction()] : [];
  }

  protected override wakeSteps(): Step[] {
    return this.#isStarted ? [this.#setFunction(), ...this.pauseAfter("waking")] : [];
  }

  protected startUp(): Step[] {
    this.#isStarted = false;
    return [resetPulse, ...this.pauseAfter("reset"), ...this.#acrossPages(this.settings())];
  }

  protected switchOn(): Step[] {
    this.#isStarted = true;
    return [...this.wakeSteps(), this.#displayMode()];
  }

  protected shutDown(): Step[] {
    this.#isStarted = false;
    return [this.#commands.setDisplayMode({ displayMode: "blank" }), this.#setFunction()];
  }

  protected recover(): Step[] {
    return [this.#setFunction(), ...this.#acrossPages(this.settings()), this.#displayMode()];
  }

  protected shades(): readonly (readonly number[])[] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    return bankCells(levels, this.#width);
  }

  /** `banks` is the number after which the address wraps. */
  protected writeWindow(cells: Cells, window: Rectangle, banks: number = cells.height): Message[] {
    const setVertical = (vertical: boolean): Message => this.#setFunction({ vertical });
    return bankMessages({ ...this.#commands, setVertical }, cells, window, banks);
  }

  /** The traffic for some changed settings, or none if the start-up is still to come. */
  protected onceStarted(settings: readonly PagedMessage[]): Message[] {
    return this.#isStarted ? this.#acrossPages(settings) : [];
  }

  #acrossPages(settings: readonly PagedMessage[]): Message[] {
    return turnPages((page) => this.#setFunction({ page }), "basic", settings);
  }

  #setFunction(changes: Partial<FunctionBits> = {}): Message {
    const asleep = this.requested.asleep || !this.#isStarted;
    return this.#commands.setFunction({
      asleep,
      vertical: false,
      page: "basic",
      mirrorX: false,
      mirrorY: false,
      ...changes,
    });
  }

  #displayMode(): Message {
    return this.#commands.setDisplayMode({ displayMode: this.#wanted.inverted ? "inverse" : "normal" });
  }
}
