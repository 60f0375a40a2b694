import type { ChipDefinition } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { Pcf8833Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pcf8833 } from "./model/chip.js";

/** The PCF8833, for the tools that work on any chip. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pcf8833(options),
  createDriver: (transport, options) => new Pcf8833Driver(transport, options),
  planVoltage,
  retune,
  cures,
};
