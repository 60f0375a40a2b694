import type { Chip } from "@lcdkit/core";
import type { Board } from "./board.js";
import { ByteQueue } from "./byte-queue.js";
import { paceI2c } from "./pace-i2c.js";

/** I2C, at byte level. Call the result before looking at the chip. */
export function wireI2c(board: Board, chip: Chip): () => void {
  const { twi } = board;
  const queue = new ByteQueue(board, chip);
  let addressed = false;

  twi.eventHandler = paceI2c(board, {
    start: () => twi.completeStart(),
    connectToSlave: (address, write) => {
      queue.send({ kind: "i2c-start", address, read: !write, at: { time: board.seconds } });
      addressed = chip.acknowledges(address, !write);
      twi.completeConnect(addressed);
    },
    writeByte: (byte) => {
      queue.push("i2c-write", byte);
      twi.completeWrite(addressed);
    },
    readByte: () => twi.completeRead(queue.send({ kind: "i2c-read", count: 1 })[0] ?? 0xff),
    stop: () => {
      queue.send({ kind: "i2c-stop" });
      twi.completeStop();
    },
  });
  return () => queue.flush();
}
