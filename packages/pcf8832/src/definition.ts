import type { ChipDefinition } from "@lcdkit/core";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { Pcf8832Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pcf8832 } from "./model/chip.js";

/** The PCF8832, as the tools that work on any chip see it. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pcf8832(options),
  createDriver: (transport, options) => new Pcf8832Driver(transport, options),
  planVoltage,
  retune,
};
