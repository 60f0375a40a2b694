import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";
import { settingsFor } from "../model/scanout.js";

export function cures({ code }: Finding, { options: { panel } }: Chip): Remedy<Command>[] {
  const settings = code === "frame-offset" && panel && settingsFor(panel);
  if (!settings) return [];
  const { lastRow, alternativePins } = settings;
  const steps = [
    { name: "setMultiplex", lastRow } as const,
    { name: "setComPins", alternativePins } as const,
  ];
  return [...steps.map((step) => ({ steps: [step] })), { steps }];
}
