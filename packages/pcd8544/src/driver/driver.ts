import {
  type DriverOptions,
  formatVolts,
  type Message,
  type Rectangle,
  type Span,
  type Transport,
} from "@lcdkit/core";
import {
  bankCells,
  bankMessages,
  type Cells,
  Driver,
  requireFlag,
  resetPulse,
  type Step,
} from "@lcdkit/core/driver";
import { nearestSetting } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { banks, slopes, usualSetting, voltageLaw } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import { type FunctionBits, onPage } from "../model/pages.js";
import { type Bias, type Coefficient, vlcdAt, voltagesUpTo } from "../model/voltage.js";

export interface Pcd8544DriverOptions extends DriverOptions {
  /** 1/8 by default, which is the best for 48 rows. Many other drivers use 1/7. */
  readonly bias?: Bias;
  /** How much VLCD rises in the cold, from TC0 (hardly at all) to TC3. TC2 by default, or a lower one if `vlcd` needs it. */
  readonly temperatureCoefficient?: Coefficient;
}

const ROOM_TEMPERATURE = 25;

/** The usual coefficient, or the steepest below it that keeps this voltage safe in the cold. */
function defaultCoefficient(vlcd: number = 0): Coefficient {
  const rise = (coefficient: Coefficient): number =>
    slopes[coefficient] * (spec.ratings.temperature[0] - ROOM_TEMPERATURE);
  return (
    ([usualSetting.coefficient, "TC1"] as const).find((next) => vlcd + rise(next) <= voltageLaw.limit) ??
    "TC0"
  );
}

/** Drives a PCD8544. One step of `setContrast` is 60 mV. */
export class Pcd8544Driver extends Driver<Pcd8544DriverOptions> {
  readonly #drive: readonly Message[];
  /** Vop at the start, and the highest that is safe. */
  readonly #voltage: { readonly start: number; readonly highest: number };
  readonly #wanted = { inverted: false, started: false };

  constructor(transport: Transport, options: Pcd8544DriverOptions = {}) {
    super(spec, transport, options);
    const { vlcd, bias = usualSetting.bias, temperatureCoefficient = defaultCoefficient(vlcd) } = options;
    this.#drive = [
      commands.setTemperatureCoefficient({ temperatureCoefficient }),
      commands.setBias({ bias }),
    ];
    // VLCD is highest in the cold, and has to stay within the generator's limit there too.
    const safe = voltagesUpTo(voltageLaw.limit, temperatureCoefficient, spec.ratings.temperature[0]);
    const voltsOf = (voltage: number): number => vlcdAt(voltage, temperatureCoefficient, ROOM_TEMPERATURE);
    const start = vlcd === undefined ? usualSetting.voltage : nearestSetting(safe, voltsOf, vlcd);
    if (vlcd !== undefined && Math.abs(voltsOf(start) - vlcd) > voltageLaw.step) {
      const range = [1, safe.length].map((voltage) => formatVolts(voltsOf(voltage)));
      throw new RangeError(
        `vlcd must be from ${range.join(" to ")} with ${temperatureCoefficient}, not ${vlcd}.`,
      );
    }
    this.#voltage = { start, highest: safe.length };
  }

  override get contrastRange(): Span {
    return [1 - this.#voltage.start, this.#voltage.highest - this.#voltage.start];
  }

  async setInverted(on: boolean): Promise<void> {
    requireFlag("on", on);
    await this.changeSettings(this.#wanted, { inverted: on }, () => [this.#displayMode()]);
  }

  protected override contrastSteps(): Step[] {
    const voltage = this.#voltage.start + this.requested.contrast;
    return onPage(this.#functionBits(), "extended", ...this.#drive, commands.setVoltage({ voltage }));
  }

  protected override wakeSteps(): Step[] {
    return [commands.setFunction(this.#functionBits())];
  }

  protected startUp(): Step[] {
    this.#wanted.started = false;
    return [resetPulse, ...this.contrastSteps()];
  }

  protected switchOn(): Step[] {
    this.#wanted.started = true;
    return [...this.wakeSteps(), this.#displayMode()];
  }

  protected shutDown(): Step[] {
    return [commands.setFunction(this.#functionBits())];
  }

  protected recover(): Step[] {
    return [...this.contrastSteps(), this.#displayMode()];
  }

  protected shades(): number[][] {
    return [[0, 255]];
  }

  protected toCells(levels: Uint8Array): Cells {
    return bankCells(levels, spec.geometry.width);
  }

  protected writeWindow(cells: Cells, window: Rectangle): Message[] {
    const { setColumn, setBank, writeRam } = commands;
    const setVertical = (vertical: boolean): Message =>
      commands.setFunction({ ...this.#functionBits(), vertical });
    return bankMessages({ setColumn, setBank, setVertical, writeRam }, cells, window, banks);
  }

  /** Until it has its first picture, the chip stays powered down. */
  #functionBits(): FunctionBits {
    return { asleep: this.requested.asleep || !this.#wanted.started, vertical: false, page: "basic" };
  }

  #displayMode(): Message {
    return commands.setDisplayMode({ displayMode: this.#wanted.inverted ? "inverse" : "normal" });
  }
}
