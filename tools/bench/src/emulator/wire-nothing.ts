import type { Board } from "./board.js";
import { paceI2c } from "./pace-i2c.js";

/** Takes every pin change and byte as a chip would, and does nothing with them. */
export function wireNothing(board: Board): void {
  const { cpu, port, spi, twi } = board;
  port.addListener(() => {});
  const complete = (): void => spi.completeTransfer(0xff);
  spi.onByte = () => void cpu.addClockEvent(complete, spi.transferCycles);
  twi.eventHandler = paceI2c(board, {
    start: () => twi.completeStart(),
    connectToSlave: () => twi.completeConnect(true),
    writeByte: () => twi.completeWrite(true),
    readByte: () => twi.completeRead(0xff),
    stop: () => twi.completeStop(),
  });
}
