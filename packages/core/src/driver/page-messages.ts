import type { Message } from "../bus.js";
import type { Rectangle } from "../picture.js";
import { type Cells, cellsIn } from "./plan-windows.js";

/** The commands of a chip that is addressed by a page of eight lines, and by the two halves of a column number. */
export interface PageCommands {
  setPage(fields: { page: number }): Message;
  setColumnHigh(fields: { high: number }): Message;
  setColumnLow(fields: { low: number }): Message;
  writeRam(fields: { data: Uint8Array }): Message;
}

export function pageAddress(commands: PageCommands, column: number, page: number): Message[] {
  return [
    commands.setPage({ page }),
    commands.setColumnHigh({ high: column >> 4 }),
    commands.setColumnLow({ low: column & 0xf }),
  ];
}

/** Writes a window one page at a time. With `columnWraps`, the chip is back at column 0 after a whole page. */
export function pageMessages(
  commands: PageCommands,
  cells: Cells,
  { x, y, width, height }: Rectangle,
  { columnWraps = false } = {},
): Message[] {
  const keepsColumn = columnWraps && width === cells.width;
  return Array.from({ length: height }, (_, index) => y + index).flatMap((page) => [
    ...(keepsColumn && page > y ? [commands.setPage({ page })] : pageAddress(commands, x, page)),
    commands.writeRam({ data: Uint8Array.from(cellsIn(cells, { x, y: page, width, height: 1 })) }),
  ]);
}
