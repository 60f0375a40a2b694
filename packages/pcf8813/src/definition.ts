import type { ChipDefinition } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { marks } from "./advice/marks.js";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { Pcf8813Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pcf8813 } from "./model/chip.js";

/** The PCF8813, for tools that work on any chip. */
export const definition: ChipDefinition = {
  spec,
  reference,
  marks,
  create: (options) => new Pcf8813(options),
  createDriver: (transport, options) => new Pcf8813Driver(transport, options),
  planVoltage,
  retune,
  cures,
};
