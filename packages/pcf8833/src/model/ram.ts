import {
  type AddressWindow,
  createWindowRam,
  type RamView,
  rewind,
  type WindowRam,
  writePixels,
} from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { levelOf, type PartPixel, unpackPixels } from "./pixels.js";

export interface Ram extends WindowRam {
  readonly part: PartPixel;
}

export const VERTICAL_SWAPS_AXES = "vertical-swaps-axes";

/** Data is unpacked this many bytes at a time, into a buffer that holds nothing between calls. */
const BLOCK_BYTES = 6144;
const unpacked = /* @__PURE__ */ new Uint16Array(BLOCK_BYTES);

export function createRam(): Ram {
  const { ramWidth, ramHeight } = spec.geometry;
  return { ...createWindowRam(ramWidth, ramHeight), part: { value: 0, bits: 0 } };
}

export function windowOf(registers: Readonly<Registers>, verticalSwapsAxes: boolean): AddressWindow {
  return {
    xStart: registers.columnStart,
    xEnd: registers.columnEnd,
    yStart: registers.rowStart,
    yEnd: registers.rowEnd,
    // Rows advance first under either reading, so with the axes swapped it is x that counts first.
    vertical: registers.vertical && !verticalSwapsAxes,
    transposed: registers.vertical && verticalSwapsAxes,
    mirrorColumns: registers.mirrorX,
    mirrorRows: registers.mirrorY,
  };
}

/** Whether the two readings of V put pixels in different places. */
export function axesMatter({ vertical, columnStart, columnEnd, rowStart, rowEnd }: Registers): boolean {
  return vertical && (columnStart !== rowStart || columnEnd !== rowEnd);
}

/** RAMWR goes back to the start of the window, and drops what was left of a pixel. */
export function startWriting(ram: Ram, window: AddressWindow): void {
  rewind(ram, window);
  ram.part.value = ram.part.bits = 0;
}

export function writeData(
  ram: Ram,
  registers: Readonly<Registers>,
  window: AddressWindow,
  data: Uint8Array,
  stamp: number,
): void {
  for (let start = 0; start < data.length; start += BLOCK_BYTES) {
    const block = data.length > BLOCK_BYTES ? data.subarray(start, start + BLOCK_BYTES) : data;
    writePixels(ram, window, unpacked, unpackPixels(registers, ram.part, block, unpacked), stamp);
  }
}

export function viewRam({ cells, stamps, width }: Ram): RamView {
  return {
    level: (x, y, channel) => levelOf(cells[y * width + x] ?? 0, channel, x, y),
    stamp: (x, y) => stamps[y * width + x] ?? 0,
  };
}
