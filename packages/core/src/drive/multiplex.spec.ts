import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { multiplex } from "./multiplex.js";
import { frameInversion, leavesDc, offAndOn } from "./scheme.js";
import { waveformOf } from "./waveform.js";

const schemeOf = (rows, rowsAtOnce, more = {}) => ({
  lines: Array.from({ length: rows }, (_, row) => row),
  rowsAtOnce,
  rest: [5, 5],
  rowSwing: 5,
  columnSwing: 2,
  greyFrames: offAndOn,
  inversion: frameInversion,
  levels: [],
  ...more,
});
const driveOf = (scheme, pixels, on = true) =>
  multiplex(scheme, { on, vlcd: 10, frameRate: 50, rows: pixels.length, columns: 1, pixels });

describe("multiplexed drive", () => {
  it("selects one row at a time, and moves a lit pixel's column against it", () => {
    const { slots } = waveformOf(driveOf(schemeOf(2, 1), [1, 0]), 0, 0);
    expect(slots.map(({ row, column }) => [row, column])).toEqual([
      [0, 7],
      [5, 3],
      [10, 3],
      [5, 7],
    ]);
    expect(slots[0].duration).toBe(0.01);
  });

  it.each([1, 2, 4, 8])(
    "gives the RMS voltage of the textbook formula with %i rows at once, whatever the picture",
    (p) => {
      const [rows, rowSwing, columnSwing] = [16, 5, 2];
      const holds = fc.property(
        fc.array(fc.nat(1), { minLength: rows, maxLength: rows }),
        fc.nat(rows - 1),
        (pixels, row) => {
          const cross = (pixels[row] ? 2 : -2) * rowSwing * columnSwing;
          const expected = Math.sqrt((p * rowSwing ** 2 + cross + (rows / p) * columnSwing ** 2) / rows);
          const { rms, dc } = waveformOf(driveOf(schemeOf(rows, p), pixels), row, 0);
          expect(rms).toBeCloseTo(expected, 9);
          expect(dc).toBe(0);
        },
      );
      fc.assert(holds);
    },
  );

  it("parks every output while the display is not on", () => {
    const { slots } = waveformOf(driveOf(schemeOf(2, 1, { parked: 10 }), [1, 0], false), 0, 0);
    expect(new Set(slots.flatMap(({ row, column }) => [row, column]))).toEqual(new Set([10]));
  });

  it.each([
    ["frame inversion", {}, false],
    ["no inversion", { inversion: { frames: 1, polarity: () => 0 } }, true],
    [
      "line inversion that every frame repeats",
      { inversion: { frames: 1, polarity: (_, slot) => slot % 2 } },
      true,
    ],
    ["a grey cycle of three frames", { greyFrames: ["000", "100", "111"] }, false],
    ["a grey cycle in step with the polarity", { greyFrames: ["00", "10", "11"] }, true],
  ])("knows whether %s leaves DC", (_, more, expected) => {
    const scheme = schemeOf(2, 1, more);
    expect(leavesDc(scheme)).toBe(expected);
    expect(waveformOf(driveOf(scheme, [1, 0]), 0, 0).dc !== 0).toBe(expected);
  });

  it("refuses an output that the chip lacks", () => {
    expect(() => waveformOf(driveOf(schemeOf(2, 1), [0, 0]), 2, 0)).toThrow(
      "row must be a whole number from 0 to 1, not 2.",
    );
  });
});
