import type { Span, Transport } from "@lcdkit/core";
import { PagedDriver, type PagedDriverOptions, type Step } from "@lcdkit/core/driver";
import * as commands from "../generated/commands.js";
import { usualPanel } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { type RowSettings, settingsFor, uprightLines } from "../model/scanout.js";

const HIGHEST_CONTRAST = 255;

/** Drives an SH1106 on any of its interfaces. With `vlcd`, the panel has its own supply and the pump stays off. */
export class Sh1106Driver extends PagedDriver {
  readonly #rows: RowSettings;
  readonly #reset = resetRegisters();

  constructor(transport: Transport, options: PagedDriverOptions = {}) {
    const rows = (options.panel && settingsFor(options.panel)) ?? resetRegisters();
    const area = { x: usualPanel.firstColumn, y: 0, width: usualPanel.width, height: rows.lastRow + 1 };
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
      commands.setAllPixelsOn({ allPixelsOn: false }),
      ...this.contrastSteps(),
      commands.setChargePump({ chargePump: !this.options.vlcd }),
    ];
  }
}
