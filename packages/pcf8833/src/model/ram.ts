import {
  type AddressWindow,
  BLOCK_BYTES,
  createWindowRam,
  type RamView,
  type StreamedRam,
  writeStream,
} from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { levelOf, unpackCells } from "./pixels.js";

export type Ram = StreamedRam;

export const VERTICAL_SWAPS_AXES = "vertical-swaps-axes";

/** It holds nothing between calls. */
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

export function writeData(
  ram: Ram,
  registers: Readonly<Registers>,
  window: AddressWindow,
  data: Uint8Array,
  stamp: number,
): void {
  writeStream(ram, window, data, stamp, unpacked, (block) =>
    unpackCells(registers, ram.part, block, unpacked),
  );
}

export function viewRam({ cells, stamps, width }: Ram): RamView {
  return {
    level: (x, y, channel) => levelOf(cells[y * width + x] ?? 0, channel, x, y),
    stamp: (x, y) => stamps[y * width + x] ?? 0,
  };
}
