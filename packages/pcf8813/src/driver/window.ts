import type { Message, Rectangle } from "@lcdkit/core";
import { bankCells, type Cells, cellsIn } from "@lcdkit/core/driver";
import { setBank, setColumn, writeRam } from "../generated/commands.js";
import { iconBank, iconRow, missingBank } from "../generated/constants.js";
import { spec } from "../generated/spec.js";

// In a driver's cells the icons follow the last bank, in the place of the missing one.

export function packCells(levels: Uint8Array): Cells {
  const { width } = spec.geometry;
  const spread = new Uint8Array((missingBank * 8 + 1) * width);
  spread.set(levels.subarray(0, iconRow * width));
  spread.set(levels.subarray(iconRow * width), missingBank * 8 * width);
  return bankCells(spread, width);
}

/** Writes a window on a chip that is on the basic page, with its address limits as a reset leaves them. */
export function windowTraffic(
  cells: Cells,
  window: Rectangle,
  writeBanks: (window: Rectangle) => Message[],
): Message[] {
  const { x, y, width } = window;
  const banks = { ...window, height: Math.min(window.height, missingBank - y) };
  const messages = banks.height > 0 ? writeBanks(banks) : [];
  if (window.height === banks.height) return messages;
  // After whole banks the address has wrapped to column 0, where the icons start.
  if (width < cells.width || banks.height === 0) messages.push(setColumn({ column: x }));
  const data = Uint8Array.from(cellsIn(cells, { x, y: missingBank, width, height: 1 }));
  return [...messages, setBank({ bank: iconBank }), writeRam({ data })];
}
