import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";

export function cures({ code, command }: Finding, chip: Chip): Remedy<Command>[] {
  if (code !== "out-of-range" || command !== "setScrollArea") return [];
  const { topFixedRows, scrollRows, bottomFixedRows } = chip.state();
  const rest = chip.spec.geometry.ramHeight - Number(topFixedRows);
  const changes = [{ bottom: rest - Number(scrollRows) }, { rows: rest - Number(bottomFixedRows) }];
  return changes
    .filter((change) => Object.values(change).every((rows) => rows >= 0))
    .map((change) => ({ steps: [{ name: "setScrollArea", ...change }] }));
}
