import type { Recording } from "@lcdkit/capture/pins";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";
import { levelsOf } from "../pins/levels.js";
import type { Unit } from "../pins/pin-log.js";
import { dataCommandPin, lacksPinMode, unitPins } from "./used-pins.js";

/**
 * A run so far, as a logic analyser would have taken it on the pins with these names. The edges of one
 * unit are in it. Pins that lack their `pinMode` are shown as the firmware meant them.
 */
export function recordingOf(machine: Machine, names: readonly string[], unit: Unit): Recording {
  const { board, recorder, cycles, firmware } = machine;
  const { pins, units } = board.processor;
  const [clockPin, dataPin] = unit === "spi" ? [units.sck, units.mosi] : [units.scl, units.sda];
  const hinted = unit === "twi" ? ["scl", "sda"] : ["clk", "data", "dc"];
  const pinOf = (channel: number): Pin => pins.get(names[channel] ?? "") ?? 0;
  const channelOf = (pin: Pin): number => names.findIndex((name) => pins.get(name) === pin);
  const marker = unit === "spi" ? dataCommandPin(machine, [...names.keys()].map(pinOf)) : undefined;
  const known = [...unitPins(machine, unit), ...(marker === undefined ? [] : [marker])];
  return {
    format: "firmware",
    // Blocks give how far they reach as a fraction of the run.
    source: { name: firmware.file, size: 1, read: async () => new Uint8Array() },
    names,
    tick: 1 / board.clock,
    rounding: 0,
    simulated: true,
    hints: Object.fromEntries(known.map((pin, index) => [hinted[index], channelOf(pin)])),
    tap(channels) {
      const probed = channels.map(pinOf);
      const asWritten = probed.filter(
        (pin) => lacksPinMode(machine, pin) && !(unit === "twi" && unitPins(machine, unit).includes(pin)),
      );
      async function* blocks() {
        yield* levelsOf(recorder.log, { pins: probed, asWritten, unit, clockPin, dataPin }, cycles);
      }
      return { masks: channels.map((_, index) => 1 << index), blocks: blocks() };
    },
  };
}
