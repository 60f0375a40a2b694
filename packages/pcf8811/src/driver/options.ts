import type { DriverOptions, Message } from "@lcdkit/core";
import {
  type SetFrameRateFields,
  setFrameRate,
  setIconRow,
  setTemperatureCoefficient,
} from "../generated/commands.js";
import { steepestCoefficientSupply, temperatureCoefficients } from "../generated/constants.js";
import { isExtended } from "../model/straps.js";

export interface Pcf8811DriverOptions extends DriverOptions {
  /** How VLCD rises in the cold: from 0, not at all, to 7. The default is 2. It needs the extended command set. */
  readonly temperatureCoefficient?: number;
  /** 60 Hz by default. It needs the extended command set. */
  readonly frameRate?: SetFrameRateFields["frameRate"];
  /** Row 79 of a picture is the icon row, which never scrolls. It needs the extended command set. */
  readonly iconRow?: boolean;
  /** VLCD comes from outside, so the generator stays off. */
  readonly outsideSupply?: boolean;
}

/** The commands for the options that were given. A bad option throws a `RangeError`. */
export function optionMessages(options: Pcf8811DriverOptions): Message[] {
  const { temperatureCoefficient, frameRate, iconRow, vdd = 3 } = options;
  const messages = [
    ...(temperatureCoefficient === undefined ? [] : [setTemperatureCoefficient({ temperatureCoefficient })]),
    ...(frameRate === undefined ? [] : [setFrameRate({ frameRate })]),
    ...(iconRow ? [setIconRow({ iconRow })] : []),
  ];
  if (messages.length > 0 && !isExtended(options.pins))
    throw new RangeError(
      "temperatureCoefficient, frameRate and iconRow need the extended command set (pin EXT high).",
    );
  if (temperatureCoefficient === temperatureCoefficients.length - 1 && vdd < steepestCoefficientSupply)
    throw new RangeError(
      `temperatureCoefficient ${temperatureCoefficient} needs a vdd of ${steepestCoefficientSupply} V or more.`,
    );
  return messages;
}
