import type { TWIEventHandler } from "avr8js";
import { type Board, CLOCK } from "./board.js";

/** avr8js's TWI port takes no time of its own. This lets each step last as many SCL periods as on a real bus. */
export function paceI2c({ cpu, twi }: Board, device: TWIEventHandler): TWIEventHandler {
  const after = (periods: number, step: () => void): void => {
    cpu.addClockEvent(step, Math.round((periods * CLOCK) / twi.sclFrequency));
  };
  return {
    start: (repeated) => after(1, () => device.start(repeated)),
    connectToSlave: (address, write) => after(9, () => device.connectToSlave(address, write)),
    writeByte: (byte) => after(9, () => device.writeByte(byte)),
    readByte: (acknowledge) => after(9, () => device.readByte(acknowledge)),
    stop: () => after(1, () => device.stop()),
  };
}
