import type { Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";

export function cures({ code }: Finding): Remedy<Command>[] {
  if (code !== "setting-overridden") return [];
  const note =
    "This drops every factory value of the module at once: the voltage, the multiplier, the bias, the temperature slopes, the frame rates and the row swaps. Send each one that the module needs.";
  return [{ steps: [{ name: "setFactoryDefaults", factoryDefaults: false }], note }];
}
