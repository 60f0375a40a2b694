import type { Message, Rectangle, Span, Transport } from "@lcdkit/core";
import { type Cells, cellsIn, PagedDriver, type PagedDriverOptions, type Step } from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { modules } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { type RowSettings, settingsFor, uprightLines } from "../model/scanout.js";

export interface Ssd1306DriverOptions extends PagedDriverOptions {
  /** `oled-128x64` by default. */
  readonly module?: keyof typeof modules;
}

const HIGHEST_CONTRAST = 255;

function rowSettingsOf({ panel, module = "oled-128x64" }: Ssd1306DriverOptions): RowSettings {
  if (!Object.hasOwn(modules, module))
    throw new RangeError(`module must be ${Object.keys(modules).join(" or ")}, not ${module}.`);
  return (panel && settingsFor(panel)) ?? modules[module];
}

/** Drives an SSD1306 on any of its interfaces. With `vlcd`, the panel has its own supply and the pump stays off. */
export class Ssd1306Driver extends PagedDriver {
  readonly #rows: RowSettings;
  readonly #reset = resetRegisters();

  constructor(transport: Transport, options: Ssd1306DriverOptions = {}) {
    const rows = rowSettingsOf(options);
    const area = { x: 0, y: 0, width: spec.geometry.width, height: rows.lastRow + 1 };
    const layout = { area, mirrorX: true, lines: uprightLines(rows) };
    super(spec, commands, transport, { pixelOn: "bright", ...options }, layout);
    this.#rows = rows;
  }

  /** In steps of the pixel current, from the middle of its range. */
  override get contrastRange(): Span {
    return [-this.#reset.contrast, HIGHEST_CONTRAST - this.#reset.contrast];
  }

  protected override contrastSteps(): Step[] {
    return [commands.setContrast({ contrast: this.#reset.contrast + this.requested.contrast })];
  }

  protected setUp(): Step[] {
    return [
      commands.setClock(this.#reset),
      commands.setMultiplex(this.#rows),
      commands.setComPins(this.#rows),
      commands.setDisplayOffset({ rowOffset: 0 }),
      commands.setMirrorX({ mirrorX: true }),
      commands.setMirrorY({ mirrorY: true }),
      commands.setScrolling({ scrolling: false }),
      commands.setAllPixelsOn({ allPixelsOn: false }),
      commands.setAddressingMode({ mode: "horizontal" }),
      ...this.contrastSteps(),
      commands.setChargePump({ chargePump: !this.options.vlcd, pumpVoltage: "7.5V" }),
    ];
  }

  protected override writeWindow(cells: Cells, window: Rectangle): Message[] {
    const { x, y, width, height } = window;
    return [
      commands.setColumnWindow({ first: x, last: x + width - 1 }),
      commands.setPageWindow({ first: y, last: y + height - 1 }),
      commands.writeRam({ data: Uint8Array.from(cellsIn(cells, window)) }),
    ];
  }
}
