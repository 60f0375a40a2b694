import type { Message, Rectangle } from "@lcdkit/core";
import {
  type Cells,
  cellsDown,
  cellsIn,
  type PageCommands,
  pageAddress,
  pageMessages,
} from "@lcdkit/core/driver";
import { setBank, setColumnHigh, setColumnLow, setVertical, writeRam } from "../generated/commands.js";

const paging: PageCommands = {
  setPage: ({ page }) => setBank({ bank: page }),
  setColumnHigh,
  setColumnLow,
  writeRam,
};

/** Writes a window of banks and columns. The counters wrap only at the edges of the RAM, so its shape decides how. */
export function windowMessages(cells: Cells, window: Rectangle, extended: boolean): Message[] {
  const { x, y, width, height } = window;
  const inOneRun = (values: Uint16Array): Message[] => [
    ...pageAddress(paging, x, y),
    writeRam({ data: Uint8Array.from(values) }),
  ];
  if (extended && width === cells.width) return inOneRun(cellsIn(cells, window));
  if (extended && height === cells.height) {
    return [
      setVertical({ vertical: true }),
      ...inOneRun(cellsDown(cells, window)),
      setVertical({ vertical: false }),
    ];
  }
  return pageMessages(paging, cells, window, { columnWraps: true });
}
