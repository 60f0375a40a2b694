import type { ChipDefinition } from "@lcdkit/core";
import { marks } from "./advice/marks.js";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { Pcf8811Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pcf8811 } from "./model/chip.js";

export const definition: ChipDefinition = {
  spec,
  reference,
  marks,
  create: (options) => new Pcf8811(options),
  createDriver: (transport, options) => new Pcf8811Driver(transport, options),
  planVoltage,
  retune,
};
