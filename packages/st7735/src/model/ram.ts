import type { Geometry } from "@lcdkit/core";
import {
  type AddressWindow,
  BLOCK_BYTES,
  createWindowRam,
  type RamView,
  type StreamedRam,
  takeAddress,
  writeStream,
} from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { encodePixel } from "../generated/replies.js";
import { defaultColourTable, levelOf, unpackCells } from "./pixels.js";

export interface Ram extends StreamedRam<Uint32Array> {
  readonly colourTable: Uint8Array;
}

/** It holds nothing between calls. */
const unpacked = /* @__PURE__ */ new Uint32Array(BLOCK_BYTES);

export function createRam({ ramWidth, ramHeight }: Geometry): Ram {
  return {
    ...createWindowRam(ramWidth, ramHeight),
    cells: new Uint32Array(ramWidth * ramHeight),
    part: { value: 0, bits: 0 },
    colourTable: Uint8Array.from(defaultColourTable()),
  };
}

/** CASET's counter is always the faster one. MV turns it down the RAM, and the mirrors act after that (9.10). */
export function windowOf(registers: Readonly<Registers>): AddressWindow {
  return {
    xStart: registers.columnStart,
    xEnd: registers.columnEnd,
    yStart: registers.rowStart,
    yEnd: registers.rowEnd,
    vertical: false,
    transposed: registers.swapAxes,
    mirrorColumns: registers.mirrorX,
    mirrorRows: registers.mirrorY,
  };
}

/** Gives the number of pixels that fell outside the RAM. */
export function writeData(ram: Ram, registers: Readonly<Registers>, data: Uint8Array, stamp: number): number {
  const table = registers.ownColourTable ? ram.colourTable : undefined;
  return writeStream(ram, windowOf(registers), data, stamp, unpacked, (block) =>
    unpackCells(registers.pixelFormat, table, ram.part, block, unpacked),
  );
}

/** The bytes of the pixel at the address, which then steps on. Outside the RAM it is black. */
export function readPixel(ram: Ram, registers: Readonly<Registers>): number[] {
  const [x, y] = takeAddress(ram, windowOf(registers));
  const cell = (x >= 0 && x < ram.width && ram.cells[y * ram.width + x]) || 0;
  return [...encodePixel({ red: levelOf(cell, 0), green: levelOf(cell, 1), blue: levelOf(cell, 2) })];
}

export function viewRam({ cells, stamps, width }: Ram): RamView {
  return {
    level: (x, y, channel) => levelOf(cells[y * width + x] ?? 0, channel),
    stamp: (x, y) => stamps[y * width + x] ?? 0,
  };
}
