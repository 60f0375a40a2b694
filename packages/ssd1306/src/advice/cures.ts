import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";
import { settingsFor } from "../model/scanout.js";

export function cures({ code }: Finding, { options: { panel } }: Chip): Remedy<Command>[] {
  if (code !== "frame-offset") return [];
  const horizontal: Remedy<Command> = { steps: [{ name: "setAddressingMode", mode: "horizontal" }] };
  const settings = panel && settingsFor(panel);
  if (!settings) return [horizontal];
  const { lastRow, ...pins } = settings;
  const steps = [{ name: "setMultiplex", lastRow } as const, { name: "setComPins", ...pins } as const];
  return [horizontal, ...steps.map((step) => ({ steps: [step] })), { steps }];
}
