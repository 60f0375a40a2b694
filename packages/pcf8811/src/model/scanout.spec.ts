import type { ChipOptions } from "@lcdkit/core";
import { commands } from "@lcdkit/pcf8811";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { codes, lit, started } from "../chip.fixture.js";

/** The RAM line on each driven row, read off a picture in which line n lights column n. */
function linesShown(steps: string, options?: ChipOptions) {
  const chip = started(steps, options);
  const data = Uint8Array.from({ length: 1280 }, (_, at) =>
    (at % 128) >> 3 === at >> 7 ? 1 << (at % 8) : 0,
  );
  chip.send(commands.writeRam({ data }));
  return Object.fromEntries(lit(chip).map((pixel) => pixel.split(",").map(Number).reverse()));
}

const byte = (value: number) => value.toString(16);
const window = { readings: { "mirror-y-span": "window" } };

describe("rows", () => {
  it.each([
    ["follow the start line and start row", "40 08 44 10", { 16: 8, 8: 0, 0: 72 }, 80],
    ["scroll within a partial display", "48 20 44 20 40 10", { 32: 16, 47: 31, 48: 0, 63: 15 }, 32],
    ["turn over with MY", "C8", { 0: 79, 79: 0 }, 80],
    ["turn over about all 80 in a partial display", "48 20 C8", { 79: 0, 48: 31 }, 32],
    ["are reversed in two blocks by BRS", "ED", { 39: 0, 0: 39, 79: 40, 40: 79 }, 80],
    ["scroll past a fixed icon row", "EF 40 10", { 0: 16, 62: 78, 63: 0, 78: 15, 79: 79 }, 80],
    ["turn over above a fixed icon row", "EF C8", { 78: 0, 0: 78, 79: 79 }, 80],
    ["keep the icons in a partial display", "EF 48 10", { 0: 0, 15: 15, 79: 79 }, 17],
  ])("%s", (_, steps, lines, driven) => {
    const shown = linesShown(steps);
    expect(shown).toMatchObject(lines);
    expect(Object.keys(shown)).toHaveLength(driven);
  });

  it("show each of the first P lines once, at every partial size and start", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 10 }),
        fc.nat(8),
        fc.nat(79),
        fc.boolean(),
        (size, line, row, mirror) => {
          const shown = linesShown(
            `48 ${byte(size * 8)} 40 ${byte(line * 8)} 44 ${byte(row)} ${mirror ? "C8" : "C0"}`,
          );
          expect(Object.values<number>(shown).sort((a, b) => a - b)).toEqual([...Array(size * 8).keys()]);
        },
      ),
      { numRuns: 40 },
    );
  });

  it("give a picture and a waveform under any value", () => {
    fc.assert(
      fc.property(
        fc.nat(127),
        fc.nat(127),
        fc.nat(127),
        fc.subarray(["EF", "C8", "ED", "1B"]),
        (size, line, row, flags) => {
          const chip = started(`A5 48 ${byte(size)} 40 ${byte(line)} 44 ${byte(row)} ${flags.join(" ")}`);
          const rows = flags.includes("EF") ? Math.min(size, 79) + 1 : Math.min(size, 80);
          expect(lit(chip)).toHaveLength(rows * 128);
          expect(chip.drive().selectedRows).toHaveLength(rows);
          expect(chip.waveform(0, 0).dc).toBe(0);
        },
      ),
      { numRuns: 40, examples: [[0, 0, 0, []]] },
    );
  });
});

describe("the reading mirror-y-span", () => {
  it("as window keeps a partial display within the first P rows", () => {
    expect(linesShown("48 20 C8", window)).toMatchObject({ 31: 0, 0: 31 });
    expect(linesShown("48 20 44 08", window)).toMatchObject({ 8: 0, 0: 24 });
  });

  it.each([
    ["48 20 C8", ["uncertain-reading"]],
    ["44 20 48 20", ["uncertain-reading"]],
    ["48 20", []],
    ["C8 44 20", []],
    ["48 20 C8 48 50", []],
  ])("after %s gives %j", (steps, expected) => {
    expect(codes(started(`data 01 / ${steps}`))).toEqual(expected);
  });
});

describe("display modes", () => {
  it("invert only the rows that are driven", () => {
    expect(lit(started("data 01 / 48 10 A7"))).toHaveLength(16 * 128 - 1);
  });

  it("put all pixels on before inversion", () => {
    expect(lit(started("data 01 / A7 A5"))).toHaveLength(80 * 128);
  });
});
