import type { ChipDefinition } from "@lcdkit/core";
import { Pcf8813 } from "./chip.js";
import { Pcf8813Driver } from "./driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { planVoltage, retune } from "./voltage-plan.js";

/** The PCF8813, for tools that work on any chip. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pcf8813(options),
  createDriver: (transport, options) => new Pcf8813Driver(transport, options),
  planVoltage,
  retune,
};
