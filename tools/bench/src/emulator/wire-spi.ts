import type { Chip } from "@lcdkit/core";
import { type Board, portPins } from "./board.js";
import { ByteQueue } from "./byte-queue.js";

/** 4-line SPI, at byte level: avr8js's SPI port moves no pins. Call the result before looking at the chip. */
export function wireSpi(board: Board, chip: Chip): () => void {
  const { cpu, port, spi } = board;
  const queue = new ByteQueue(board, chip);
  let [selected, isData, answering] = [false, false, false];
  let answer = 0xff;

  port.addListener((value) => {
    const wasSelected = selected;
    selected = !((value >> portPins.cs) & 1);
    isData = ((value >> portPins.dc) & 1) === 1;
    if (selected || !wasSelected) return;
    queue.send({ kind: "deselect" });
    answering = false;
  });

  const exchange = (byte: number): number => {
    if (answering) return queue.send({ kind: "read", count: 1 })[0] ?? 0xff;
    queue.push(isData ? "data" : "command", byte);
    if (!isData) {
      // A command may ask for an answer, so it cannot wait.
      queue.flush();
      answering = chip.pendingAnswer()?.deselected === false;
    }
    return 0xff;
  };
  const complete = (): void => spi.completeTransfer(answer);
  spi.onByte = (byte) => {
    answer = selected ? exchange(byte) : 0xff;
    cpu.addClockEvent(complete, spi.transferCycles);
  };
  return () => queue.flush();
}
