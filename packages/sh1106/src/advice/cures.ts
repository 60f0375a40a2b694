import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";
import { settingsFor } from "../model/scanout.js";

export function cures({ code }: Finding, chip: Chip): Remedy<Command>[] {
  const needed = code === "frame-offset" && chip.options.panel && settingsFor(chip.options.panel);
  if (!needed) return [];
  const { lastRow, alternativePins } = needed;
  const now = chip.state();
  const steps = [
    ...(now.lastRow === lastRow ? [] : [{ name: "setMultiplex", lastRow } as const]),
    ...(now.alternativePins === alternativePins ? [] : [{ name: "setComPins", alternativePins } as const]),
  ];
  return steps.length > 0 ? [{ steps }] : [];
}
