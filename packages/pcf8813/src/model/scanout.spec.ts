import { hex } from "@lcdkit/core";
import { describe, expect, it } from "vitest";
import { cmd, data, lit, litRows, running, span } from "../chip.fixture.js";

/** The rows on which one RAM line appears after some commands. */
function rowsOfLine(line: number, settings: string) {
  const [bank, byte] = line === 67 ? [10, 1] : [line >> 3, 1 << (line & 7)];
  return litRows(running([cmd(hex(0x40 + bank)), data(hex(byte)), cmd(settings)]));
}

describe("display modes", () => {
  it.each([
    ["08", 0, false],
    ["0C", 3, true],
    ["09", 102 * 68, true],
    ["0D", 102 * 68 - 3, true],
  ])("%s lights %i pixels (Table 8)", (mode, count, on) => {
    const chip = running([data("07"), cmd(mode)]);
    expect([lit(chip).length, chip.display().on]).toEqual([count, on]);
  });
});

describe("row order", () => {
  it.each([
    [0, 66],
    [66, 0],
    [67, 67],
  ])("MY moves line %i to row %i at once", (line, row) => {
    expect(rowsOfLine(line, "28")).toEqual([row]);
  });

  it.each([
    [0, 15],
    [15, 0],
    [20, 20],
    [33, 46],
    [48, 48],
    [67, 67],
  ])("BRS moves line %i to row %i", (line, row) => {
    expect(rowsOfLine(line, "16 01")).toEqual([row]);
  });

  it("swaps after it mirrors", () => {
    expect(rowsOfLine(66, "28 16 01")).toEqual([15]);
  });

  it.each([
    [8, 16],
    [4, 12],
    [15, 23],
    [18, 26],
    [59, 0],
    [67, 67],
  ])("with L = 8 and C = 16, line %i is on row %i (section 11.8)", (line, row) => {
    expect(rowsOfLine(line, "21 58 08 48 10")).toEqual([row]);
  });

  it.each([
    [8, 50],
    [7, 51],
    [58, 0],
  ])("with MY as well, line %i is on row %i", (line, row) => {
    expect(rowsOfLine(line, "29 58 08 48 10")).toEqual([row]);
  });

  it("keeps the icons out of the picture when C is out of range", () => {
    expect(rowsOfLine(0, "21 48 7F")).toEqual([127 - 67]);
  });
});

describe("partial mode", () => {
  const driven = (settings: string) => litRows(running([cmd(`09 21 ${settings}`)]));

  it("drives the rows of the example in section 11.10", () => {
    expect(driven("68 0D 50 00")).toEqual([...span(0, 7), ...span(16, 31), 67]);
  });

  it("heeds the mask of Table 14 only while N/P is 0", () => {
    expect(driven("68 89 50 01")).toEqual(span(0, 67));
    expect(driven("68 89 50 00")).toEqual([...span(0, 7), ...span(24, 31), ...span(56, 63), 67]);
  });

  it("drives 65 rows with a full mask, and the icons alone with an empty one", () => {
    expect(driven("50 00")).toEqual([...span(0, 63), 67]);
    expect(driven("68 00 50 00")).toEqual([67]);
  });

  it("leaves each line on its own row", () => {
    expect(rowsOfLine(25, "21 68 08 50 00")).toEqual([25]);
  });

  it("masks rows before BRS swaps them", () => {
    expect(driven("68 01 50 00 20 16 01")).toEqual([...span(8, 15), 67]);
  });
});
