import {
  type DriverOptions,
  formatVolts,
  type Message,
  type Rectangle,
  type Span,
  specFor,
  type Transport,
} from "@lcdkit/core";
import { bankMessages, type Cells, PagedDriver, type Step, wait } from "@lcdkit/core/driver";
import { sequence } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { banks, refreshTime, typicalVlcd, voltageLaw } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { bestBias, multiplierFor, ownDrive, vlcdAt, voltageFor } from "../model/voltage.js";

/**
 * Drives a PCF8814, or the `variant` with 68 rows. It keeps the voltage that the module maker programmed
 * unless you give `vlcd` or set the contrast. One step of `setContrast` is 30 mV.
 */
export class Pcf8814Driver extends PagedDriver {
  /** VPR at a contrast of 0. */
  readonly #voltage: number;

  constructor(transport: Transport, options: DriverOptions = {}) {
    const variant = specFor(spec, options.variant);
    const { width, height } = variant.geometry;
    const layout = { area: { x: 0, y: 0, width, height }, mirrorX: false, lines: sequence(0, height - 1) };
    super(variant, commands, transport, options, layout);
    const { vlcd = typicalVlcd } = options;
    const range = [voltageLaw.least, spec.ratings.vlcd[1]] as const;
    if (vlcd < range[0] || vlcd > range[1])
      throw new RangeError(`vlcd must be from ${range.map(formatVolts).join(" to ")}, not ${vlcd}.`);
    this.#voltage = voltageFor(vlcd);
  }

  override get contrastRange(): Span {
    return [voltageFor(0) - this.#voltage, voltageFor(Infinity) - this.#voltage];
  }

  protected override contrastSteps(): Step[] {
    const { vlcd, vdd = 3 } = this.options;
    const { contrast } = this.requested;
    if (vlcd === undefined && contrast === 0)
      return [commands.setFactoryDefaults({ useFactoryDefaults: true })];
    const voltage = this.#voltage + contrast;
    return [
      ...ownDrive({ voltage, bias: bestBias("1:65"), multiplier: multiplierFor(vlcdAt(voltage), vdd) }),
      commands.setFactoryDefaults({ useFactoryDefaults: false }),
    ];
  }

  protected setUp(): Step[] {
    return [commands.setVertical({ vertical: false }), ...this.contrastSteps()];
  }

  /** Switching on loads the OTP, which sets the voltage. */
  protected override switchOn(): Step[] {
    const wake = [
      commands.setGenerator({ generatorOn: true }),
      commands.setAllPixelsOn({ allPixelsOn: false }),
    ];
    return [...wake, ...super.switchOn(), wait(refreshTime)];
  }

  /** Section 16.4: let the LCD voltage fall before power-down. */
  protected override shutDown(): Step[] {
    return [
      commands.setGenerator({ generatorOn: false }),
      ...super.shutDown(),
      wait(refreshTime),
      commands.setAllPixelsOn({ allPixelsOn: true }),
    ];
  }

  protected override writeWindow(cells: Cells, window: Rectangle): Message[] {
    return bankMessages(
      {
        setColumn: ({ column }) => [
          commands.setColumnHigh({ high: column >> 4 }),
          commands.setColumnLow({ low: column & 0xf }),
        ],
        setBank: ({ bank }) => commands.setPage({ page: bank }),
        setVertical: (vertical) => commands.setVertical({ vertical }),
        writeRam: commands.writeRam,
      },
      cells,
      window,
      banks,
    );
  }
}
