import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";
import { settingsFor } from "../model/scanout.js";

export function cures({ code }: Finding, chip: Chip): Remedy<Command>[] {
  if ((code === "wrong-chip" || code === "no-drive-voltage") && !chip.state().chargePump)
    return [{ steps: [{ name: "setChargePump", chargePump: true }], before: "setDisplayOn" }];
  if (code !== "frame-offset") return [];
  const horizontal: Remedy<Command> = { steps: [{ name: "setAddressingMode", mode: "horizontal" }] };
  const needed = chip.options.panel && settingsFor(chip.options.panel);
  if (!needed) return [horizontal];
  const { lastRow, ...pins } = needed;
  const now = chip.state();
  const hasPins = now.alternativePins === pins.alternativePins && now.swappedPins === pins.swappedPins;
  // Both go together: with only one of them, a part of the panel may stay dark without any finding.
  const steps = [
    ...(now.lastRow === lastRow ? [] : [{ name: "setMultiplex", lastRow } as const]),
    ...(hasPins ? [] : [{ name: "setComPins", ...pins } as const]),
  ];
  return steps.length > 0 ? [horizontal, { steps }] : [horizontal];
}
