import type { Message, Transport } from "../bus.js";
import type { Rectangle } from "../picture.js";
import type { ChipSpec } from "../spec.js";
import { requireFlag, requireWhole } from "./arguments.js";
import { DirectDriver, type Step } from "./direct-driver.js";
import type { DriverOptions } from "./display.js";
import { type Cells, cellsIn } from "./plan-windows.js";

type PlainCommand =
  | "displayOn"
  | "displayOff"
  | "inversionOn"
  | "inversionOff"
  | "idleOn"
  | "idleOff"
  | "normalMode"
  | "partialMode";

interface WindowCommands extends Record<PlainCommand, () => Message> {
  setColumnAddress(fields: { start: number; end: number }): Message;
  setRowAddress(fields: { start: number; end: number }): Message;
  writeRam(fields: { data: Uint8Array }): Message;
}

/** The rows at each end that do not scroll. */
export interface FixedRows {
  readonly top?: number;
  readonly bottom?: number;
}

/** How the RAM reaches the panel, with the commands that set that up. */
export type View =
  | { readonly mode: "normal" }
  | { readonly mode: "partial"; readonly area: Message }
  | { readonly mode: "scroll"; readonly area: Message; readonly start: Message };

/**
 * The base of a driver for a colour chip that is written through a window, and has partial, scroll and idle modes.
 * Such chips have no I2C or 3-line SPI, and neither has this base.
 */
export abstract class WindowDriver<Options extends DriverOptions> extends DirectDriver<Options> {
  readonly #commands: WindowCommands;
  readonly #invertsPanel: boolean;
  /** What the chip should have been told, so that it can be told again after a failure. */
  readonly #wanted: { inverted: boolean; idle: boolean; view: View } = {
    inverted: false,
    idle: false,
    view: { mode: "normal" },
  };

  /** `invertsPanel` is for a panel whose colours are right only while the chip inverts them. */
  protected constructor(
    spec: ChipSpec,
    commands: WindowCommands,
    transport: Transport,
    options: Options,
    invertsPanel: boolean = false,
  ) {
    super(spec, transport, options);
    this.#commands = commands;
    this.#invertsPanel = invertsPanel;
  }

  /** The bytes of some cells, in the pixel format that the start-up chose. */
  protected abstract pack(cells: Uint16Array): Uint8Array;

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { inverted: on }, () => [
      on === this.#invertsPanel ? this.#commands.inversionOff() : this.#commands.inversionOn(),
    ]);
  }

  /** Shows only 8 colours, which takes less power. */
  async setIdle(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { idle: on }, () => [
      on ? this.#commands.idleOn() : this.#commands.idleOff(),
    ]);
  }

  protected get view(): View {
    return this.#wanted.view;
  }

  protected show(view: View): Promise<void> {
    return this.changeSettings(this.#wanted, { view }, (before) => this.viewSteps(before.view, view));
  }

  /** A new scroll area is set outside scroll mode, so that no frame is shown with half of the change. */
  protected viewSteps(before: View, view: View): Step[] {
    if (before.mode !== "scroll" || view.mode !== "scroll") return this.#entering(view);
    const sameArea = before.area.data.every((byte, at) => byte === view.area.data[at]);
    return sameArea ? [view.start] : [this.#commands.normalMode(), ...this.#entering(view)];
  }

  /** Takes a chip that was just reset to the wanted modes. */
  protected modeSteps(): Message[] {
    const { view, inverted, idle } = this.#wanted;
    return [
      ...(view.mode === "normal" ? [] : this.#entering(view)),
      ...(inverted === this.#invertsPanel ? [] : [this.#commands.inversionOn()]),
      ...(idle ? [this.#commands.idleOn()] : []),
    ];
  }

  /** Checks the arguments of `scroll`, and gives the number of rows that scroll. */
  protected scrolledRows(height: number, lines: number, top: number, bottom: number): number {
    if (!Number.isSafeInteger(lines)) throw new RangeError(`lines must be a whole number, not ${lines}.`);
    requireWhole("top", top, [0, height - 1]);
    requireWhole("bottom", bottom, [0, height - 1 - top]);
    return height - top - bottom;
  }

  protected switchOn(): Step[] {
    return [this.#commands.displayOn()];
  }

  /** The transfer that broke may have been the start-up itself, so begin again. A reset keeps the RAM. */
  protected recover(): Step[] {
    return [...this.startUp(), ...this.switchOn()];
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    const { x, y, width, height } = window;
    return [
      this.#commands.setColumnAddress({ start: x, end: x + width - 1 }),
      this.#commands.setRowAddress({ start: y, end: y + height - 1 }),
      this.#commands.writeRam({ data: this.pack(cellsIn(cells, window)) }),
    ];
  }

  #entering(view: View): Message[] {
    if (view.mode === "normal") return [this.#commands.normalMode()];
    return [view.area, view.mode === "partial" ? this.#commands.partialMode() : view.start];
  }
}
