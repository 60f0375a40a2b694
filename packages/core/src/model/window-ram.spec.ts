import { type AddressWindow, createWindowRam, rewind, writePixels } from "@lcdkit/core/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const plain: AddressWindow = {
  xStart: 0,
  xEnd: 3,
  yStart: 0,
  yEnd: 2,
  vertical: false,
  transposed: false,
  mirrorColumns: false,
  mirrorRows: false,
};

const numbered = (count: number) => Uint16Array.from({ length: count }, (_, at) => at + 1);

/** A RAM of 4 x 3 after pixels numbered from 1, with its rows between bars. */
function written(changes: Partial<AddressWindow>, count: number): string {
  const [ram, window] = [createWindowRam(4, 3), { ...plain, ...changes }];
  rewind(ram, window);
  writePixels(ram, window, numbered(count), count, 1);
  return [0, 4, 8].map((start) => ram.cells.subarray(start, start + 4).join(" ")).join(" | ");
}

describe("a RAM window", () => {
  it.each([
    [
      "fills across and wraps to its start",
      { xStart: 1, xEnd: 2, yEnd: 1 },
      5,
      "0 5 2 0 | 0 3 4 0 | 0 0 0 0",
    ],
    ["fills down", { vertical: true }, 4, "1 4 0 0 | 2 0 0 0 | 3 0 0 0"],
    [
      "mirrors columns over the whole RAM",
      { xEnd: 1, mirrorColumns: true },
      3,
      "0 0 2 1 | 0 0 0 3 | 0 0 0 0",
    ],
    ["mirrors rows over the whole RAM", { yEnd: 0, mirrorRows: true }, 2, "0 0 0 0 | 0 0 0 0 | 1 2 0 0"],
    [
      "lets x pick the row",
      { xEnd: 1, transposed: true, mirrorColumns: true },
      3,
      "0 0 3 1 | 0 0 0 2 | 0 0 0 0",
    ],
    ["drops pixels beyond the last column", { xStart: 3, xEnd: 4 }, 3, "0 0 0 1 | 0 0 0 3 | 0 0 0 0"],
    ["drops pixels beyond the last row", { xEnd: 0, yStart: 2, yEnd: 3 }, 4, "0 0 0 0 | 0 0 0 0 | 3 0 0 0"],
    [
      "runs through 255 if it ends before it starts",
      { xStart: 2, xEnd: 0 },
      256,
      "255 0 1 2 | 0 0 256 0 | 0 0 0 0",
    ],
  ])("%s", (_, changes, count, rows) => {
    expect(written(changes, count)).toBe(rows);
  });

  it("stores and stamps what the address formula says, however the pixels are cut", () => {
    const [width, height] = [40, 30];
    const address = fc.oneof({ arbitrary: fc.nat(45), weight: 5 }, fc.nat(255));
    const flag = fc.boolean();
    const windows = fc.record({
      xStart: fc.oneof(fc.nat(5), address),
      xEnd: address,
      yStart: address,
      yEnd: address,
      vertical: flag,
      transposed: flag,
      mirrorColumns: flag,
      mirrorRows: flag,
    });
    fc.assert(
      fc.property(windows, fc.array(fc.nat(600), { maxLength: 5 }), (window, counts) => {
        const [ram, expected] = [createWindowRam(width, height), createWindowRam(width, height)];
        const across = ((window.xEnd - window.xStart) & 255) + 1;
        const down = ((window.yEnd - window.yStart) & 255) + 1;
        rewind(ram, window);
        let k = 0;
        for (const [piece, count] of counts.entries()) {
          writePixels(ram, window, numbered(count + 3), count, piece + 1);
          for (let pixel = 1; pixel <= count; pixel++, k++) {
            const x = (window.xStart + ((window.vertical ? Math.floor(k / down) : k) % across)) & 255;
            const y = (window.yStart + ((window.vertical ? k : Math.floor(k / across)) % down)) & 255;
            const [column, row] = window.transposed ? [y, x] : [x, y];
            if (column >= width || row >= height) continue;
            const cell =
              (window.mirrorRows ? height - 1 - row : row) * width +
              (window.mirrorColumns ? width - 1 - column : column);
            expected.cells[cell] = pixel;
            expected.stamps[cell] = piece + 1;
          }
        }
        expect([ram.cells.join(), ram.stamps.join()]).toEqual([
          expected.cells.join(),
          expected.stamps.join(),
        ]);
      }),
      { numRuns: 200 },
    );
  });
});
