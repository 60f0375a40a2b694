import type { ChipSpec, DriverOptions } from "@lcdkit/core";
import { type Module, specUnder } from "./module.js";
import { wiringOf } from "./placement.js";

/** The options with which a chip's driver suits this module, and takes the raw pictures that `toRaw` makes. */
export function driverOptionsFor(
  module: Module,
  spec: ChipSpec,
): DriverOptions & { readonly layout: Module["segments"] } {
  return {
    variant: specUnder(module, spec).variant,
    panel: wiringOf(module, spec),
    dividerRatio: module.dividerRatio,
    layout: module.segments,
    pixelOn: "bright",
  };
}
