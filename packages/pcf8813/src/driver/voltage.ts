import { type DriverOptions, formatVolts } from "@lcdkit/core";
import { nearestSetting } from "@lcdkit/core/model";
import { iconRow, typicalVlcd, voltageLaws } from "../generated/constants.js";
import { resetRegisters } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import {
  type Bias,
  biasFault,
  type Coefficient,
  type Multiplier,
  multiplierFor,
  vlcdAt,
} from "../model/voltage.js";
import { biasesByContrast, usableCodes } from "../model/voltage-codes.js";

export interface Pcf8813DriverOptions extends DriverOptions {
  /** How VLCD rises in the cold: from TC0, not at all and the default, to TC3. */
  readonly temperatureCoefficient?: Coefficient;
  /** VLCD comes from outside, so the generator stays off. `vlcd` then says what is supplied. */
  readonly outsideSupply?: boolean;
}

/** What a driver writes to drive some number of rows. */
export interface DriveSettings {
  readonly temperatureCoefficient: Coefficient;
  readonly bias: Bias;
  readonly multiplier: Multiplier;
  readonly generatorOn: boolean;
  readonly code: number;
}

/** The voltages that a driver may ask for. */
export interface VoltageControl {
  /** The steps from the starting voltage to the lowest and the highest. */
  readonly contrastRange: readonly [number, number];
  /** Settings under which pixels that are off look as they do with all rows at this contrast. */
  settingsFor(multiplex: number, contrast: number): DriveSettings;
}

const ROOM_TEMPERATURE = 25;

export function createVoltageControl(options: Pcf8813DriverOptions): VoltageControl {
  const { temperatureCoefficient = resetRegisters().temperatureCoefficient } = options;
  if (!Object.hasOwn(voltageLaws, temperatureCoefficient)) {
    const names = Object.keys(voltageLaws).join(", ");
    throw new RangeError(`temperatureCoefficient must be one of ${names}, not ${temperatureCoefficient}.`);
  }
  return (options.outsideSupply ? suppliedControl : generatedControl)(options, temperatureCoefficient);
}

function suppliedControl(
  { vlcd = typicalVlcd, vdd = 3 }: DriverOptions,
  temperatureCoefficient: Coefficient,
): VoltageControl {
  requireVlcd(vlcd, ...spec.ratings.vlcd);
  const reset = resetRegisters();
  return {
    contrastRange: [0, 0],
    settingsFor(multiplex: number): DriveSettings {
      const { bias } =
        biasesByContrast(multiplex).find(({ bias }) => !biasFault(bias, vlcd, multiplex, vdd)) ?? reset;
      return { temperatureCoefficient, bias, multiplier: reset.multiplier, generatorOn: false, code: 0 };
    },
  };
}

function generatedControl({ vlcd, vdd = 3 }: DriverOptions, coefficient: Coefficient): VoltageControl {
  const room = { coefficient, temperature: ROOM_TEMPERATURE, calibration: 0 };
  // VLCD is highest in the cold, and has to stay within the rating and the pump's reach there too.
  const cold = { ...room, temperature: spec.ratings.temperature[0] };
  const inTheCold = usableCodes(cold, vdd);
  const codes = usableCodes(room, vdd).filter((code) => inTheCold.includes(code));
  const [lowest, highest] = [codes[0], codes.at(-1)];
  if (lowest === undefined || highest === undefined)
    throw new RangeError(`vdd must be at least ${formatVolts(spec.ratings.pump?.[0] ?? 0)}, not ${vdd}.`);

  const voltsOf = (code: number): number => vlcdAt(code, room);
  const { step } = voltageLaws[coefficient];
  if (vlcd !== undefined) requireVlcd(vlcd, voltsOf(lowest), voltsOf(highest), step / 2);
  const start = nearestSetting(codes, voltsOf, vlcd ?? typicalVlcd);
  const offWithAllRows = biasesByContrast(iconRow + 1)[0]?.off ?? 0;

  return {
    contrastRange: [lowest - start, highest - start],
    settingsFor(multiplex: number, contrast: number): DriveSettings {
      const offVolts = voltsOf(start + contrast) * offWithAllRows;
      const choices = biasesByContrast(multiplex).map(({ bias, off }) => {
        const code = nearestSetting(codes, voltsOf, offVolts / off);
        const works = !biasFault(bias, voltsOf(code), multiplex, vdd);
        // Within a step is as good as exact, so that contrast decides.
        const miss = Math.max(step, Math.abs(voltsOf(code) - offVolts / off));
        return { bias, code, miss: works ? miss : Number.MAX_VALUE };
      });
      const { bias, code } = nearestSetting(choices, ({ miss }) => miss, 0);
      const multiplier = multiplierFor(vlcdAt(code, cold), vdd) ?? resetRegisters().multiplier;
      return { temperatureCoefficient: coefficient, bias, multiplier, generatorOn: true, code };
    },
  };
}

function requireVlcd(vlcd: number, lowest: number, highest: number, margin: number = 0): void {
  if (vlcd >= lowest - margin && vlcd <= highest + margin) return;
  throw new RangeError(`vlcd must be from ${formatVolts(lowest)} to ${formatVolts(highest)}, not ${vlcd}.`);
}
