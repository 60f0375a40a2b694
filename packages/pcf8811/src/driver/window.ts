import type { Message, Rectangle } from "@lcdkit/core";
import { type Cells, cellsDown, cellsIn } from "@lcdkit/core/driver";
import { sequence } from "@lcdkit/core/model";
import { setBank, setColumnHigh, setColumnLow, setVertical, writeRam } from "../generated/commands.js";

function address(column: number, bank: number): Message[] {
  return [setBank({ bank }), setColumnHigh({ high: column >> 4 }), setColumnLow({ low: column & 0xf })];
}

/** Writes a window of banks and columns. The counters wrap only at the edges of the RAM, so its shape decides how. */
export function windowMessages(cells: Cells, window: Rectangle, extended: boolean): Message[] {
  const { x, y, width, height } = window;
  const write = (part: Rectangle): Message => writeRam({ data: Uint8Array.from(cellsIn(cells, part)) });
  const wholeBanks = width === cells.width;
  if (extended && wholeBanks) return [...address(x, y), write(window)];
  if (extended && height === cells.height) {
    const data = Uint8Array.from(cellsDown(cells, window));
    return [
      setVertical({ vertical: true }),
      ...address(x, y),
      writeRam({ data }),
      setVertical({ vertical: false }),
    ];
  }
  return sequence(y, y + height - 1).flatMap((bank) => [
    // After a whole bank, the column has wrapped to 0 by itself.
    ...(wholeBanks && bank > y ? [setBank({ bank })] : address(x, bank)),
    write({ x, y: bank, width, height: 1 }),
  ]);
}
