import { type AddressWindow, type RamView, type WindowRam, writePixels } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";

// A cell holds nine bits, RRRGGGBBB.

/** Longer runs of data are widened a piece at a time. */
const widened = /* @__PURE__ */ new Uint16Array(2048);

export function windowOf(registers: Registers): AddressWindow {
  const { landscape, mirrorX, mirrorY } = registers;
  return {
    xStart: registers.columnStart,
    xEnd: registers.columnEnd,
    yStart: registers.rowStart,
    yEnd: registers.rowEnd,
    vertical: registers.vertical,
    transposed: landscape,
    mirrorColumns: landscape ? mirrorY : mirrorX,
    mirrorRows: landscape ? mirrorX : mirrorY,
  };
}

/** Stores bytes of RRRGGGBB. The blue map widens their blue on the way in (Table 9). */
export function storePixels(ram: WindowRam, registers: Registers, data: Uint8Array, stamp: number): void {
  const window = windowOf(registers);
  const blues = registers.blue0 | (registers.blue1 << 4) | (registers.blue2 << 8) | (registers.blue3 << 12);
  const cells = widened;
  for (let start = 0; start < data.length; start += cells.length) {
    const count = Math.min(cells.length, data.length - start);
    for (let index = 0; index < count; index++) {
      const byte = data[start + index] ?? 0;
      cells[index] = ((byte >> 2) << 3) | ((blues >> ((byte & 3) << 2)) & 7);
    }
    writePixels(ram, window, cells, count, stamp);
  }
}

export function forgetPixels(ram: WindowRam): void {
  ram.cells.fill(0);
  ram.stamps.fill(0);
}

export function viewRam({ cells, stamps, width }: WindowRam): RamView {
  return {
    level: (x, y, channel) => ((cells[y * width + x] ?? 0) >> (6 - 3 * channel)) & 7,
    stamp: (x, y) => stamps[y * width + x] ?? 0,
  };
}
