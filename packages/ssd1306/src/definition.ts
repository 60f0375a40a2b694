import { type ChipDefinition, withoutLcdVoltage } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { Ssd1306Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Ssd1306 } from "./model/chip.js";

export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Ssd1306(options),
  createDriver: (transport, options) => new Ssd1306Driver(transport, { ...options, raw: true }),
  cures,
  marks: { runs: [128, 512, 1024, 1025] },
  ...withoutLcdVoltage(spec),
};
