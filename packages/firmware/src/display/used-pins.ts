import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";
import type { Unit } from "../pins/pin-log.js";

/** `pinMode(OUTPUT)` and `digitalWrite(HIGH)`, one straight after the other, take less than this. */
const SETTING_CYCLES = 100;
const OPENING_BYTES = 256;

/** The clock and the data pin of a unit that has sent something. */
export function unitPins({ board, spi }: Machine, unit: Unit): Pin[] {
  const { sck, mosi, scl, sda } = board.processor.units;
  return unit === "twi" ? [scl, sda] : spi.bytesSent > 0 ? [sck, mosi] : [];
}

/** Whether the firmware has written HIGH to a pin, or sent on it, although it never made it an output. */
export function lacksPinMode(machine: Machine, pin: Pin): boolean {
  const { ports } = machine;
  const isWritten = ports.has(pin, "written") || ports.has(pin, "toggledAsInput");
  return !ports.has(pin, "everDriven") && (isWritten || unitPins(machine, "spi").includes(pin));
}

/** Whether a pin could be part of a bus. A lamp that is only switched on would pass for a reset pulse. */
export function couldCarryBus(machine: Machine, pin: Pin, unit: Unit): boolean {
  const { ports, recorder } = machine;
  if (unitPins(machine, unit).includes(pin)) return true;
  if (!ports.has(pin, "everDriven")) return ports.has(pin, "toggledAsInput");
  return !ports.has(pin, "written") || recorder.log.isActiveAfter(pin, SETTING_CYCLES);
}

/** If one pin alone has different levels for the first bytes of the SPI unit, and starts low, that is D/C. */
export function dataCommandPin(machine: Machine, pins: readonly Pin[]): Pin | undefined {
  const own = unitPins(machine, "spi");
  if (own.length === 0) return undefined;
  const [first, second] = pins
    .filter((pin) => !own.includes(pin))
    .map((pin) => ({ pin, levels: machine.recorder.log.levelsAtBursts(pin, "spi", OPENING_BYTES) }))
    .filter(({ levels }) => levels.includes(true) && levels.includes(false));
  return first && !second && !first.levels[0] ? first.pin : undefined;
}
