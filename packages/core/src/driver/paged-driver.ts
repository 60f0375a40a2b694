import type { Message, Transport } from "../bus.js";
import type { Scanout } from "../model/scanout.js";
import type { Rectangle } from "../picture.js";
import type { ChipSpec } from "../spec.js";
import { requireWhole } from "./arguments.js";
import type { DriverOptions } from "./display.js";
import { Driver, resetPulse, type Step, wait } from "./driver.js";
import { type PageCommands, pageMessages } from "./page-messages.js";
import { bankCells, type Cells } from "./plan-windows.js";

export interface PagedDriverOptions extends DriverOptions {
  /** Pictures are of the chip's outputs, like a model's `picture()`, and not of the module as a person sees it. */
  readonly raw?: boolean;
}

/** Where the RAM appears under the settings that a driver sends. */
export interface PagedLayout {
  /** The columns and lines of RAM that the module shows, the right way up. */
  readonly area: Rectangle;
  readonly mirrorX: boolean;
  /** The RAM line on each row output. */
  readonly lines: Scanout["rows"];
}

interface PagedCommands extends PageCommands {
  setDisplayOn(fields: { displayOn: boolean }): Message;
  setInverted(fields: { inverted: boolean }): Message;
  setStartLine(fields: { startLine: number }): Message;
}

/** The lines among which the start line wraps. */
const SCROLLED_LINES = 64;

/** The base of a driver for a chip with page-addressed RAM and a start line. */
export abstract class PagedDriver extends Driver<PagedDriverOptions> {
  readonly #commands: PagedCommands;
  readonly #layout: PagedLayout;
  readonly #width: number;
  /** What the chip should have been told, so that it can be told again after a failure. */
  readonly #wanted = { inverted: false, startLine: 0 };
  #hasStarted = false;

  protected constructor(
    spec: ChipSpec,
    commands: PagedCommands,
    transport: Transport,
    options: PagedDriverOptions,
    layout: PagedLayout,
  ) {
    super(
      spec,
      transport,
      options.raw ? options : { ...options, visible: placed(layout.area, options.visible) },
    );
    this.#commands = commands;
    this.#layout = layout;
    this.#width = spec.geometry.ramWidth;
  }

  /** The settings that suit the module, the contrast and the supply. */
  protected abstract setUp(): Step[];

  override async start(...first: Parameters<Driver["start"]>): Promise<void> {
    await super.start(...first);
    this.#hasStarted = true;
  }

  async setInverted(on: boolean): Promise<void> {
    const message = this.#commands.setInverted({ inverted: on });
    await this.changeSettings(this.#wanted, { inverted: on }, () => [message]);
  }

  /** Shows this line of the picture on the top row, wrapping round. It needs a module with 64 rows. */
  async scroll(lines: number): Promise<void> {
    requireWhole("lines", lines, [0, this.#layout.area.height < SCROLLED_LINES ? 0 : SCROLLED_LINES - 1]);
    const message = this.#commands.setStartLine({ startLine: lines });
    await this.changeSettings(this.#wanted, { startLine: lines }, () => [message]);
  }

  protected startUp(): Step[] {
    // Many modules have no reset pin, so the display may still be on from an earlier run.
    return [resetPulse, wait(1), this.#commands.setDisplayOn({ displayOn: false }), ...this.#settings()];
  }

  protected switchOn(): Step[] {
    return [this.#commands.setDisplayOn({ displayOn: true })];
  }

  protected shutDown(): Step[] {
    return [this.#commands.setDisplayOn({ displayOn: false })];
  }

  protected recover(): Step[] {
    // The chip may be waiting for up to two parameters. This byte does no harm as one, nor as a command.
    const filler = this.#commands.setColumnLow({ low: 0 });
    return [
      ...(this.#hasStarted ? [filler, filler, ...this.#settings()] : this.startUp()),
      ...(this.requested.asleep ? this.shutDown() : this.switchOn()),
    ];
  }

  protected shades(): number[][] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    const { lines, mirrorX } = this.#layout;
    const width = this.#width;
    const ram = new Uint8Array(width * (Math.max(...lines.map((line) => line ?? 0)) + 1));
    if (!this.options.raw) return bankCells(levels.subarray(0, ram.length), width);
    lines.forEach((line, output) => {
      const row = levels.slice(output * width, (output + 1) * width);
      if (line !== undefined) ram.set(mirrorX ? row.reverse() : row, line * width);
    });
    return bankCells(ram, width);
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    return pageMessages(this.#commands, cells, window);
  }

  #settings(): Step[] {
    return [
      ...this.setUp(),
      this.#commands.setStartLine(this.#wanted),
      this.#commands.setInverted(this.#wanted),
    ];
  }
}

/** The user's `visible` counts from the module's top left pixel. */
function placed(area: Rectangle, visible: Rectangle | undefined): Rectangle {
  return visible ? { ...visible, x: area.x + visible.x, y: area.y + visible.y } : area;
}
