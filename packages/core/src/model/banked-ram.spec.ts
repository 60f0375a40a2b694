import { type BankAddressing, createBankedRam, reverseBits, viewBanks, writeBanks } from "@lcdkit/core/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const plain: BankAddressing = { lastColumn: 2, lastBank: 1, order: "column-first", msbOnTop: false };

/** Writes to a RAM of three columns and two banks. */
function written(data: number[], changes: Partial<BankAddressing> = {}, from = { column: 0, bank: 0 }) {
  const ram = createBankedRam(3, 2);
  const next = writeBanks(ram, from, { ...plain, ...changes }, Uint8Array.from(data), 7);
  return { bytes: [...ram.bytes], stamps: [...ram.stamps], next };
}

describe("writeBanks", () => {
  it("fills a bank from the left, then the next bank, then starts again", () => {
    expect(written([1, 2, 3, 4, 5, 6, 7])).toMatchObject({
      bytes: [7, 2, 3, 4, 5, 6],
      next: { column: 1, bank: 0 },
    });
  });

  it("fills a column from the top when the bank steps first", () => {
    expect(written([1, 2, 3], { order: "bank-first" })).toMatchObject({
      bytes: [1, 3, 0, 2, 0, 0],
      next: { column: 1, bank: 1 },
    });
  });

  it("stays in its bank when only the column steps", () => {
    expect(written([1, 2, 3, 4], { order: "column-only" }).bytes).toEqual([4, 2, 3, 0, 0, 0]);
  });

  it("mirrors where a byte is stored, and not the address", () => {
    expect(written([1, 2], { mirrorAbout: 2 })).toMatchObject({
      bytes: [0, 2, 1, 0, 0, 0],
      next: { column: 2, bank: 0 },
    });
  });

  it("keeps the top line in bit 0, whichever bit brought it", () => {
    expect(written([0b1101_0000], { msbOnTop: true }).bytes[0]).toBe(0b0000_1011);
  });

  it("drops a byte beyond the last column without spilling into the next bank", () => {
    expect(written([1, 2, 3], { lastColumn: 4 }, { column: 2, bank: 0 })).toMatchObject({
      bytes: [0, 0, 1, 0, 0, 0],
      stamps: [0, 0, 7, 0, 0, 0],
    });
  });

  it("does what two counters do byte by byte, however the data is cut", () => {
    const [width, banks] = [48, 3];
    const column = fc.nat(width + 4);
    const bank = fc.nat(banks + 1);
    const addressings = fc.record({
      lastColumn: column,
      lastBank: bank,
      order: fc.constantFrom("column-first", "bank-first", "column-only"),
      mirrorAbout: fc.option(column, { nil: undefined }),
      msbOnTop: fc.boolean(),
    });
    const chunks = fc.array(fc.uint8Array({ maxLength: 120, size: "max" }), { maxLength: 4 });
    const property = fc.property(addressings, column, bank, chunks, (addressing, x, y, pieces) => {
      const ram = createBankedRam(width, banks);
      const end = pieces.reduce((from, data) => writeBanks(ram, from, addressing, data, 1), {
        column: x,
        bank: y,
      });

      const expected = createBankedRam(width, banks);
      const at = { column: x, bank: y };
      const step = (counter: "column" | "bank") => {
        const wraps = at[counter] >= (counter === "column" ? addressing.lastColumn : addressing.lastBank);
        at[counter] = wraps ? 0 : at[counter] + 1;
        return wraps;
      };
      for (const byte of pieces.flatMap((piece) => [...piece])) {
        const stored = addressing.mirrorAbout === undefined ? at.column : addressing.mirrorAbout - at.column;
        if (stored >= 0 && stored < width && at.bank < banks) {
          expected.bytes[at.bank * width + stored] = addressing.msbOnTop ? reverseBits(byte) : byte;
          expected.stamps[at.bank * width + stored] = 1;
        }
        if (addressing.order === "column-only") step("column");
        else if (addressing.order === "column-first") step("column") && step("bank");
        else step("bank") && step("column");
      }
      expect({ ram, end }).toEqual({ ram: expected, end: at });
    });
    fc.assert(property, { numRuns: 200 });
  });
});

describe("reverseBits", () => {
  it("reads every byte backwards", () => {
    for (let byte = 0; byte < 256; byte++) {
      const backwards = [...byte.toString(2).padStart(8, "0")].reverse().join("");
      expect(reverseBits(byte)).toBe(Number.parseInt(backwards, 2));
    }
  });
});

describe("viewBanks", () => {
  const ram = createBankedRam(3, 2);
  writeBanks(ram, { column: 1, bank: 1 }, plain, Uint8Array.of(0b100), 7);

  it("gives each pixel's level, and the stamp of its byte", () => {
    const view = viewBanks(ram);
    expect([view.level(1, 9), view.level(1, 10), view.level(0, 10)]).toEqual([0, 1, 0]);
    expect([view.stamp(1, 8), view.stamp(1, 7)]).toEqual([7, 0]);
  });

  it("finds a row that is kept out of sequence", () => {
    const view = viewBanks(ram, (row) => (row === 3 ? 10 : row));
    expect([view.level(1, 3), view.stamp(1, 3)]).toEqual([1, 7]);
  });
});
