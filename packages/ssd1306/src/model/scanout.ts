import type { PanelWiring } from "@lcdkit/core";
import { linesOnPads, type RowScan, showsLinesInOrder } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

/** The registers that must suit the panel's wiring. */
export type RowSettings = Pick<Registers, "lastRow" | "alternativePins" | "swappedPins">;

const HALF = spec.geometry.height / 2;
const FEWEST_ROWS = 16;

/** The RAM line on each COM pin, as in Tables 10-1 to 10-3. */
export function linesOf(settings: RowScan & RowSettings): (number | undefined)[] {
  return linesOnPads(settings, (signal) => {
    const pin = settings.alternativePins ? (signal >> 1) + (signal % 2) * HALF : signal;
    return settings.swappedPins ? pin ^ HALF : pin;
  });
}

/** The lines under the mirror that the common modules need, without scrolling. */
export function uprightLines(settings: RowSettings): (number | undefined)[] {
  return linesOf({ ...settings, startLine: 0, rowOffset: 0, mirrorY: true });
}

/** The settings under which a panel shows the RAM's lines in order, if there are any. */
export function settingsFor({ rows }: PanelWiring): RowSettings | undefined {
  const lastRow = Math.max(rows.length, FEWEST_ROWS) - 1;
  return [false, true]
    .flatMap((swappedPins) =>
      [true, false].map((alternativePins) => ({ lastRow, alternativePins, swappedPins })),
    )
    .find((settings) => showsLinesInOrder(uprightLines(settings), rows));
}
