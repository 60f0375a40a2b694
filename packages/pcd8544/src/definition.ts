import type { ChipDefinition } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { Pcd8544Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { Pcd8544 } from "./model/chip.js";

/** The PCD8544, for tools that work on any chip. */
export const definition: ChipDefinition = {
  spec,
  reference,
  create: (options) => new Pcd8544(options),
  createDriver: (transport, options) => new Pcd8544Driver(transport, options),
  planVoltage,
  retune,
  cures,
};
