import type { Report } from "./finding-log.js";
import type { RamView, Scanout } from "./scanout.js";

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
  /** The addresses after which the counters wrap. `Infinity` for a counter that runs off the RAM instead. */
  readonly lastColumn: number;
  readonly lastBank: number;
  /** The addresses to which they wrap; 0 if left out. */
  readonly firstColumn?: number;
  readonly firstBank?: number;
  /** Which counter steps first. With "column-only", the bank never changes. */
  readonly order: "column-first" | "bank-first" | "column-only";
  /** Column address X is stored at this column less X. Left out without mirroring. */
  readonly mirrorAbout?: number;
  readonly msbOnTop: boolean;
}

export function createBankedRam(width: number, banks: number): BankedRam {
  return { width, banks, bytes: new Uint8Array(width * banks), stamps: new Uint32Array(width * banks) };
}

/** The finding for data that is sent to an address outside the RAM. */
export function lostPixelsReport(
  { width, banks }: BankedRam,
  { column, bank }: BankAddress,
  section: string,
): Report {
  const [subject, value, count] = column < width ? ["bank", bank, banks] : ["column", column, width];
  return {
    code: "out-of-range",
    subject,
    section,
    message: `Pixel data was sent to ${subject} ${value}, which does not exist, and was lost.`,
    hint: `Keep the ${subject} from 0 to ${count - 1}.`,
  };
}

export function reverseBits(byte: number): number {
  const nibbles = ((byte & 0x0f) << 4) | (byte >> 4);
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33);
  return ((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55);
}

/**
 * Stores bytes from an address on, and gives the address after them. Bytes outside the RAM are dropped.
 * A counter that starts beyond its limit wraps as one at the limit does.
 */
export function writeBanks(
  ram: BankedRam,
  from: BankAddress,
  addressing: BankAddressing,
  data: Uint8Array,
  stamp: number,
): BankAddress {
  const { firstColumn = 0, firstBank = 0, lastColumn, lastBank, order, mirrorAbout, msbOnTop } = addressing;
  const { width, banks } = ram;
  const down = order === "bank-first";
  const mirrored = mirrorAbout !== undefined;
  let { column, bank } = from;
  // Each turn takes the bytes up to the next wrap, so that only the ends of such a run need checks.
  for (let next = 0; next < data.length; ) {
    const room = Math.max(1, (down ? lastBank - bank : lastColumn - column) + 1);
    // `room` may be `Infinity`, which would make all the arithmetic below floating-point.
    const count = Math.min(room, data.length - next) | 0;
    const x = mirrored ? mirrorAbout - column : column;
    const cell = bank * width + x;
    if (down) {
      const kept = x >= 0 && x < width ? Math.min(count, banks - bank) : 0;
      storeRun(ram, cell, width, data, next, next + kept, msbOnTop, stamp);
    } else if (bank < banks) {
      const skipped = mirrored ? Math.max(0, x - width + 1) : 0;
      const end = Math.min(count, mirrored ? x + 1 : width - x);
      storeRun(ram, cell - skipped, mirrored ? -1 : 1, data, next + skipped, next + end, msbOnTop, stamp);
    }
    next += count;

    if (count < room) {
      if (down) bank += count;
      else column += count;
    } else if (down) {
      bank = firstBank;
      column = column < lastColumn ? column + 1 : firstColumn;
    } else {
      column = firstColumn;
      if (order === "column-first") bank = bank < lastBank ? bank + 1 : firstBank;
    }
  }
  return { column, bank };
}

/** The byte at an address, and the address after it. Outside the RAM it is 0. */
export function readBank(
  ram: BankedRam,
  from: BankAddress,
  addressing: BankAddressing,
): { byte: number; next: BankAddress } {
  const x = addressing.mirrorAbout === undefined ? from.column : addressing.mirrorAbout - from.column;
  const byte = x >= 0 && x < ram.width ? (ram.bytes[from.bank * ram.width + x] ?? 0) : 0;
  // A read steps the counters as a write does, and a RAM without banks drops what is written.
  const next = writeBanks({ ...ram, banks: 0 }, from, addressing, Uint8Array.of(byte), 0);
  return { byte, next };
}

/** Below this many bytes, a loop is quicker than a block copy. */
const SHORTEST_BLOCK = 32;

/** Stores `data` from `start` up to `end`, in cells that are `stride` apart. */
function storeRun(
  { bytes, stamps }: BankedRam,
  cell: number,
  stride: number,
  data: Uint8Array,
  start: number,
  end: number,
  msbOnTop: boolean,
  stamp: number,
): void {
  if (stride === 1 && !msbOnTop && end - start >= SHORTEST_BLOCK) {
    bytes.set(end - start < data.length ? data.subarray(start, end) : data, cell);
    stamps.fill(stamp, cell, cell + end - start);
    return;
  }
  for (let next = start, at = cell; next < end; next++, at += stride) {
    const byte = data[next] ?? 0;
    bytes[at] = msbOnTop ? reverseBits(byte) : byte;
    stamps[at] = stamp;
  }
}

/** How a monochrome RAM reaches the outputs. `rows` has the RAM line on each row output. */
export function bankScanout(
  ram: BankedRam,
  rows: Scanout["rows"],
  { allPixelsOn, inverted }: { readonly allPixelsOn: boolean; readonly inverted: boolean },
): Scanout {
  return {
    ram: viewBanks(ram),
    rows,
    level: (bit) => (allPixelsOn ? 1 : bit ^ Number(inverted)),
    intensities: [0, 255],
  };
}

/** `lineOf` places RAM rows that do not follow on, such as an icon row in a bank of its own. */
export function viewBanks(ram: BankedRam, lineOf: (row: number) => number = (row) => row): RamView {
  return {
    level: (x, y) => {
      const line = lineOf(y);
      return ((ram.bytes[(line >> 3) * ram.width + x] ?? 0) >> (line & 7)) & 1;
    },
    stamp: (x, y) => ram.stamps[(lineOf(y) >> 3) * ram.width + x] ?? 0,
  };
}
