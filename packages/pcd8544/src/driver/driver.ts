import { type DriverOptions, formatVolts, type Message, type Span, type Transport } from "@lcdkit/core";
import { FunctionSetDriver } from "@lcdkit/core/driver";
import { nearestSetting } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { slopes, usualSetting, voltageLaw } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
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
export class Pcd8544Driver extends FunctionSetDriver<Pcd8544DriverOptions> {
  readonly #drive: readonly Message[];
  /** Vop at the start, and the highest that is safe. */
  readonly #voltage: { readonly start: number; readonly highest: number };

  constructor(transport: Transport, options: Pcd8544DriverOptions = {}) {
    super(spec, commands, transport, options);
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

  protected settings(): [page: "extended", message: Message][] {
    const voltage = commands.setVoltage({ voltage: this.#voltage.start + this.requested.contrast });
    return [...this.#drive, voltage].map((message) => ["extended", message]);
  }
}
