import type { Message } from "../bus.js";
import type { Rectangle } from "../picture.js";
import { type Cells, cellsDown, cellsIn } from "./plan-windows.js";

/** The commands of a chip whose address wraps from bank to bank, and can step down the banks instead. */
export interface BankCommands {
  setColumn(fields: { column: number }): Message | Message[];
  setBank(fields: { bank: number }): Message;
  setVertical(vertical: boolean): Message;
  writeRam(fields: { data: Uint8Array }): Message;
}

/** Writes a window on a chip with this many banks: in one run if it is as wide or as high as the RAM. */
export function bankMessages(
  commands: BankCommands,
  cells: Cells,
  window: Rectangle,
  banks: number,
): Message[] {
  const { x, y, width, height } = window;
  const write = (bank: number, values: Uint16Array): Message[] => [
    ...[commands.setColumn({ column: x })].flat(),
    commands.setBank({ bank }),
    commands.writeRam({ data: Uint8Array.from(values) }),
  ];
  if (width === cells.width) return write(y, cellsIn(cells, window));
  if (height === banks)
    return [commands.setVertical(true), ...write(y, cellsDown(cells, window)), commands.setVertical(false)];
  return Array.from({ length: height }, (_, index) => y + index).flatMap((bank) =>
    write(bank, cellsIn(cells, { x, y: bank, width, height: 1 })),
  );
}
