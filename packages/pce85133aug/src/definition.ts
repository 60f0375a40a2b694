import type { ChipDefinition } from "@lcdkit/core";
import { planVoltage } from "./advice/voltage-plan.js";
import { Pce85133augDriver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pce85133aug } from "./model/chip.js";

/** The PCE85133AUG, as the tools that work on any chip see it. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pce85133aug(options),
  createDriver: (transport, options) => new Pce85133augDriver(transport, options),
  planVoltage,
  // VLCD comes from outside, so no command changes it.
  retune: () => [],
};
