import type { PanelWiring } from "@lcdkit/core";
import { linesOnPads, type RowScan, showsLinesInOrder } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

/** The registers that must suit the panel's wiring. */
export type RowSettings = Pick<Registers, "lastRow" | "alternativePins">;

const HALF = spec.geometry.height / 2;

/** The RAM line on each COM pad. The pads are numbered for the alternative setting (command 17). */
export function linesOf(settings: RowScan & RowSettings): (number | undefined)[] {
  return linesOnPads(settings, (signal) =>
    settings.alternativePins ? signal : 2 * (signal % HALF) + Math.floor(signal / HALF),
  );
}

/** The lines under the mirror that the common module needs, without scrolling. */
export function uprightLines(settings: RowSettings): (number | undefined)[] {
  return linesOf({ ...settings, startLine: 0, rowOffset: 0, mirrorY: true });
}

/** The settings under which a panel shows the RAM's lines in order, if there are any. */
export function settingsFor({ rows }: PanelWiring): RowSettings | undefined {
  return [true, false]
    .map((alternativePins) => ({ lastRow: rows.length - 1, alternativePins }))
    .find((settings) => showsLinesInOrder(uprightLines(settings), rows));
}
