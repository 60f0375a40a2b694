import type { ChipDefinition } from "@lcdkit/core";
import { cures } from "./advice/cures.js";
import { planVoltage, retune } from "./advice/voltage-plan.js";
import { St7565Driver } from "./driver/driver.js";
import { reference } from "./generated/reference.js";
import { spec } from "./generated/spec.js";
import { St7565 } from "./model/chip.js";

export const definition: ChipDefinition = {
  spec,
  reference,
  marks: { runs: [128, 129, 132], alwaysSends: "setVolume" },
  create: (options) => new St7565(options),
  createDriver: (transport, options) => new St7565Driver(transport, { ...options, raw: true }),
  cures,
  planVoltage,
  retune,
};
