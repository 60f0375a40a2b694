import type { Recording } from "@lcdkit/capture/pins";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";
import { levelsOf } from "./levels.js";
import type { Unit } from "./pin-log.js";

/** Whether the firmware sends on a pin although it never made it an output. */
export function lacksPinMode({ ports, spi, board }: Machine, pin: Pin): boolean {
  const { sck, mosi } = board.processor.units;
  const isSentOn = ports.has(pin, "writtenAsInput") || (spi.bytesSent > 0 && (pin === sck || pin === mosi));
  return isSentOn && !ports.has(pin, "everDriven");
}

/**
 * A run so far, as a logic analyser would have taken it on the pins with these names. The edges of one
 * unit are in it. Pins that lack their `pinMode` are shown as the firmware meant them.
 */
export function recordingOf(machine: Machine, names: readonly string[], unit: Unit): Recording {
  const { board, recorder, cycles, firmware } = machine;
  const { pins, units } = board.processor;
  const [clockPin, dataPin] = unit === "spi" ? [units.sck, units.mosi] : [units.scl, units.sda];
  const hints = unit === "twi" ? { scl: clockPin, sda: dataPin } : spiHints(machine);
  const pinOf = (channel: number): Pin => pins.get(names[channel] ?? "") ?? 0;
  const channelOf = (pin: Pin): number => names.findIndex((name) => pins.get(name) === pin);
  return {
    format: "firmware",
    // Blocks give how far they reach as a fraction of the run.
    source: { name: firmware.file, size: 1, read: async () => new Uint8Array() },
    names,
    tick: 1 / board.clock,
    rounding: 0,
    simulated: true,
    hints: Object.fromEntries(Object.entries(hints).map(([role, pin]) => [role, channelOf(pin)])),
    tap(channels) {
      const probed = channels.map(pinOf);
      const asWritten = probed.filter((pin) => lacksPinMode(machine, pin));
      async function* blocks() {
        yield* levelsOf(recorder.log, { pins: probed, asWritten, unit, clockPin, dataPin }, cycles);
      }
      return { masks: channels.map((_, index) => 1 << index), blocks: blocks() };
    },
  };
}

function spiHints({ spi, board }: Machine): Record<string, Pin> {
  const { sck, mosi } = board.processor.units;
  return spi.bytesSent > 0 ? { clk: sck, data: mosi } : {};
}
