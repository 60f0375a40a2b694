import type { RamView } from "./scanout.js";

/** The RAM of a monochrome chip: each byte is eight lines of one column, with the top line in bit 0. */
export interface BankedRam {
  readonly width: number;
  readonly banks: number;
  readonly bytes: Uint8Array;
  readonly stamps: Uint32Array;
}

export interface BankAddress {
  readonly column: number;
  readonly bank: number;
}

export interface BankAddressing {
  /** The addresses after which the counters wrap to 0. */
  readonly lastColumn: number;
  readonly lastBank: number;
  /** Which counter steps first. With "column-only", the bank never changes. */
  readonly order: "column-first" | "bank-first" | "column-only";
  /** Column address X is stored at this column less X. Left out without mirroring. */
  readonly mirrorAbout?: number;
  readonly msbOnTop: boolean;
}

export function createBankedRam(width: number, banks: number): BankedRam {
  return { width, banks, bytes: new Uint8Array(width * banks), stamps: new Uint32Array(width * banks) };
}

export function reverseBits(byte: number): number {
  const nibbles = ((byte & 0x0f) << 4) | (byte >> 4);
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33);
  return ((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55);
}

/** Stores bytes from an address on, and gives the address after them. Bytes outside the RAM are dropped. */
export function writeBanks(
  ram: BankedRam,
  from: BankAddress,
  addressing: BankAddressing,
  data: Uint8Array,
  stamp: number,
): BankAddress {
  const { width, banks, bytes, stamps } = ram;
  const { lastColumn, lastBank, order, mirrorAbout, msbOnTop } = addressing;
  const [origin, direction] = mirrorAbout === undefined ? [0, 1] : [mirrorAbout, -1];
  const [bankFirst, carries] = [order === "bank-first", order === "column-first"];
  let { column, bank } = from;
  for (let next = 0; next < data.length; next++) {
    const stored = origin + direction * column;
    if (stored >= 0 && stored < width && bank < banks) {
      const byte = data[next] ?? 0;
      bytes[bank * width + stored] = msbOnTop ? reverseBits(byte) : byte;
      stamps[bank * width + stored] = stamp;
    }
    if (bankFirst) {
      if (bank++ < lastBank) continue;
      bank = 0;
      column = column < lastColumn ? column + 1 : 0;
    } else if (column++ >= lastColumn) {
      column = 0;
      if (carries) bank = bank < lastBank ? bank + 1 : 0;
    }
  }
  return { column, bank };
}

/** `lineOf` places RAM rows that do not follow on, such as an icon row in a bank of its own. */
export function viewBanks(ram: BankedRam, lineOf: (row: number) => number = (row) => row): RamView {
  return {
    level: (x, y) => ((ram.bytes[(lineOf(y) >> 3) * ram.width + x] ?? 0) >> (lineOf(y) & 7)) & 1,
    stamp: (x, y) => ram.stamps[(lineOf(y) >> 3) * ram.width + x] ?? 0,
  };
}
