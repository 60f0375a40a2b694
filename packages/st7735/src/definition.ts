import { type ChipDefinition, withoutLcdVoltage } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { St7735Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { St7735 } from "./model/chip.js";

/** The ST7735, for the tools that work on any chip. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new St7735(options),
  createDriver: (transport, options) => {
    const { inverts, swapsRedBlue: swapRedBlue } = options?.panel ?? {};
    return new St7735Driver(transport, { raw: true, inverts, swapRedBlue, ...options });
  },
  cures,
  ...withoutLcdVoltage(spec),
};
