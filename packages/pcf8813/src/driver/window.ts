import type { Message, Rectangle } from "@lcdkit/core";
import { bankCells, type Cells, cellsDown, cellsIn } from "@lcdkit/core/driver";
import { setBank, setColumn, setFunction, writeRam } from "../generated/commands.js";
import { iconBank, iconRow, missingBank } from "../generated/constants.js";
import { spec } from "../generated/spec.js";
import type { FunctionBits } from "../model/pages.js";

// In a driver's cells the icons follow the last bank, in the place of the missing one.

export function packCells(levels: Uint8Array): Cells {
  const { width } = spec.geometry;
  const spread = new Uint8Array((missingBank * 8 + 1) * width);
  spread.set(levels.subarray(0, iconRow * width));
  spread.set(levels.subarray(iconRow * width), missingBank * 8 * width);
  return bankCells(spread, width);
}

/** Writes a window on a chip that is on the basic page, with its address limits as a reset leaves them. */
export function windowTraffic(cells: Cells, window: Rectangle, bits: FunctionBits): Message[] {
  const { x, y, width } = window;
  const banks = { ...window, height: Math.min(window.height, missingBank - y) };
  const isFullWidth = width === cells.width;
  const column = setColumn({ column: x });
  const write = (area: Rectangle): Message => writeRam({ data: Uint8Array.from(cellsIn(cells, area)) });
  const messages: Message[] = [];

  if (isFullWidth) {
    // The address wraps from bank to bank, and ends on column 0, where the icons start.
    messages.push(column);
    if (banks.height > 0) messages.push(setBank({ bank: y }), write(banks));
  } else if (banks.height === missingBank) {
    const data = Uint8Array.from(cellsDown(cells, banks));
    const down = setFunction({ ...bits, vertical: true });
    messages.push(down, column, setBank({ bank: y }), writeRam({ data }), setFunction(bits));
  } else {
    for (let bank = y; bank < y + banks.height; bank++)
      messages.push(column, setBank({ bank }), write({ x, y: bank, width, height: 1 }));
  }

  if (window.height > banks.height) {
    if (!isFullWidth) messages.push(column);
    messages.push(setBank({ bank: iconBank }), write({ x, y: missingBank, width, height: 1 }));
  }
  return messages;
}
