import type { Chip } from "@lcdkit/core";
import { createWireDecoder } from "@lcdkit/core/wire";
import { type Board, CLOCK, portPins } from "./board.js";

const BLOCK = 2048;

/**
 * Bit-banged 9-bit serial, at pin level, so the chip checks the firmware's timing too. Port changes
 * are decoded in blocks, and nothing is read back. Call the result before looking at the chip.
 */
export function wireSerial9({ cpu, port }: Board, chip: Chip): () => void {
  const { clk, data, cs, reset } = portPins;
  const decoder = createWireDecoder({
    interface: "serial9",
    masks: { clk: 1 << clk, data: 1 << data, cs: 1 << cs, reset: 1 << reset },
    tick: 1 / CLOCK,
    chip,
    sink: (event) => chip.send(event),
  });
  decoder.begin(0, cpu.cycles);

  const changes = { levels: new Int32Array(BLOCK), times: new Float64Array(BLOCK), count: 0 };
  const decode = (): void => {
    decoder.feed(changes);
    changes.count = 0;
  };
  port.addListener((value) => {
    changes.levels[changes.count] = value;
    changes.times[changes.count] = cpu.cycles;
    if (++changes.count === BLOCK) decode();
  });
  return () => {
    decode();
    decoder.flush(cpu.cycles);
  };
}
