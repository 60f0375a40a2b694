import type { ChipDefinition } from "@lcdkit/core";
import { Pcf8811 } from "./chip.js";
import { Pcf8811Driver } from "./driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { planVoltage, retune } from "./voltage-plan.js";

export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pcf8811(options),
  createDriver: (transport, options) => new Pcf8811Driver(transport, options),
  planVoltage,
  retune,
};
