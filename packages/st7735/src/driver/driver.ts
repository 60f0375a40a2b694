import { type DriverOptions, type Geometry, type Message, specFor, type Transport } from "@lcdkit/core";
import {
  type Cells,
  type FixedRows,
  requireWhole,
  resetPulse,
  type Step,
  WindowDriver,
  wait,
} from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { settleTime } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { shadesOf } from "../model/scanout.js";

export type { FixedRows };

/** `visible` counts from the top left of the upright RAM, as the offsets in other libraries do. */
export interface St7735DriverOptions extends DriverOptions {
  /** For a panel whose colour filters run blue, green, red. */
  readonly swapRedBlue?: boolean;
  /** For a panel whose colours are right only while the chip inverts them, as on most IPS modules. */
  readonly inverts?: boolean;
  /** Pictures are of the chip's outputs, like a model's `picture()`, and not of the module as a person sees it. */
  readonly raw?: boolean;
  /** Panel commands from the module's maker, such as voltages and gamma. They are sent after every reset. */
  readonly setUp?: readonly Message[];
}

/** The rows that partial mode shows. If the end is before the start, they wrap round. */
export interface PartialArea {
  readonly start: number;
  readonly end: number;
}

/** Drives an ST7735 in 16-bit colour. Rows count down the upright module, whatever the rotation. */
export class St7735Driver extends WindowDriver<St7735DriverOptions> {
  readonly #geometry: Geometry;
  readonly #rows: { readonly y: number; readonly height: number };
  /** MADCTL turns the picture by 180 degrees, which makes it upright on the common modules. */
  readonly #turned: boolean;

  constructor(transport: Transport, options: St7735DriverOptions = {}) {
    const variant = specFor(spec, options.variant);
    super(variant, commands, transport, options, options.inverts);
    this.#geometry = variant.geometry;
    this.#rows = options.visible ?? { y: 0, height: variant.geometry.height };
    const [first = 0, second = 1] = options.panel?.rows ?? [];
    this.#turned = !options.raw || first > second;
  }

  /** Rolls the picture up by `lines` from where it was drawn, and ends partial mode. `scroll(0)` ends scrolling. */
  async scroll(lines: number, { top = 0, bottom = 0 }: FixedRows = {}): Promise<void> {
    const rows = this.scrolledRows(this.#rows.height, lines, top, bottom);
    if (lines === 0) return this.show({ mode: "normal" });
    const above = this.#rows.y + top;
    await this.show({
      mode: "scroll",
      area: commands.setScrollArea({ top: above, rows, bottom: this.#geometry.height - above - rows }),
      start: commands.setScrollStart({ line: above + (((lines % rows) + rows) % rows) }),
    });
  }

  /** Shows only some rows, or with `undefined` all of them again. Either ends scrolling. */
  async setPartial(area: PartialArea | undefined): Promise<void> {
    if (!area) return this.show({ mode: "normal" });
    const { y, height } = this.#rows;
    for (const end of ["start", "end"] as const) requireWhole(end, area[end], [0, height - 1]);
    await this.show({
      mode: "partial",
      area: commands.setPartialArea({ start: y + area.start, end: y + area.end }),
    });
  }

  protected startUp(): Step[] {
    return [
      resetPulse,
      wait(settleTime),
      // For boards on which the host cannot reach the reset pin.
      commands.softwareReset(),
      wait(settleTime),
      // SLPOUT loads the default panel settings, so it comes before the module's own.
      commands.sleepOut(),
      wait(settleTime),
      ...(this.options.setUp ?? []),
      commands.setMemoryAccess({
        ...resetRegisters(),
        mirrorX: this.#turned,
        mirrorY: this.#turned,
        // The scan then starts at the top of the picture, and the partial and scroll areas count from there.
        bottomToTop: !this.options.raw,
        swapRedBlue: this.options.swapRedBlue ?? false,
      }),
      commands.setPixelFormat({ pixelFormat: "16-bit" }),
      ...this.modeSteps(),
      ...(this.requested.asleep ? this.shutDown() : []),
    ];
  }

  protected shutDown(): Step[] {
    return [commands.displayOff(), commands.sleepIn(), wait(settleTime)];
  }

  protected override wakeSteps(): Step[] {
    return [commands.sleepOut(), wait(settleTime), ...(this.options.setUp ?? []), commands.displayOn()];
  }

  protected shades(): number[][] {
    return [32, 64, 32].map(shadesOf);
  }

  protected toCells(levels: Uint8Array): Cells {
    const { width, height } = this.#geometry;
    const { raw, swapRedBlue, inverts } = this.options;
    // A raw picture is what should reach the outputs, so whatever the chip will do to it is undone here.
    const [red, blue] = raw && swapRedBlue ? [2, 0] : [0, 2];
    const flip = raw && inverts ? 0xffff : 0;
    const values = new Uint16Array(width * height).map((_, pixel) => {
      const at = 3 * pixel;
      return (
        (((levels[at + red] ?? 0) << 11) | ((levels[at + 1] ?? 0) << 5) | (levels[at + blue] ?? 0)) ^ flip
      );
    });
    return { width, height, values: raw && this.#turned ? values.reverse() : values };
  }

  protected pack(cells: Uint16Array): Uint8Array {
    return new Uint8Array(2 * cells.length).map((_, at) => (cells[at >> 1] ?? 0) >> (at % 2 ? 0 : 8));
  }
}
