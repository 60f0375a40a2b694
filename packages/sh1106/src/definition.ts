import { type ChipDefinition, withoutLcdVoltage } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { marks } from "./advice/marks.js";
import { Sh1106Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Sh1106 } from "./model/chip.js";

export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Sh1106(options),
  createDriver: (transport, options) => new Sh1106Driver(transport, { ...options, raw: true }),
  cures,
  marks,
  ...withoutLcdVoltage(spec),
};
