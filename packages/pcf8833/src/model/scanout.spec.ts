import { describe, expect, it } from "vitest";
import { awake, colourAt, shownRows } from "../chip.fixture.js";

const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

describe("levels (Table 2)", () => {
  it.each([
    ["RGB exchanges red and blue of old data", "cmd 36 / data 08", "F78"],
    ["INVON inverts", "cmd 21", "780"],
    ["idle mode keeps each top bit", "cmd 39", "F0F"],
    ["idle mode can be inverted", "cmd 39 21", "0F0"],
    ["DAL beats INVON", "cmd 23 21", "FFF"],
    ["DALO beats INVON", "cmd 21 22", "000"],
    ["DALO ends DAL", "cmd 23 22", "000"],
    ["DAL ends DALO", "cmd 22 23", "FFF"],
    ["NORON ends DAL", "cmd 23 13", "87F"],
    ["PTLON ends DALO", "cmd 22 12", "87F"],
    ["SEP ends DAL", "cmd 23 37 / data 01", "87F"],
    ["DISPOFF darkens", "cmd 23 28", "000"],
    ["sleep darkens", "cmd 23 10", "000"],
    ["sleep keeps DISPOFF", "cmd 28 10 11", "000"],
  ])("%s", (_, trace, colour) => {
    expect(colourAt(awake(`cmd 2C / data 87 F0 / ${trace}`), 2, 2)).toBe(colour);
  });

  it("does not flip the picture with LAO", () => {
    expect(shownRows("cmd 36 / data 10")).toEqual(range(0, 131));
  });
});

describe("partial mode", () => {
  it.each([
    ["Fig 8", "cmd 30 / data 04 23", range(4, 35)],
    ["Fig 9, with LAO", "cmd 36 / data 10 / cmd 30 / data 60 7F", range(4, 35)],
    ["Fig 10, round the end", "cmd 30 / data 80 1B", [...range(0, 27), ...range(128, 131)]],
    ["an area that is too short", "cmd 30 / data 08 0F", range(8, 39)],
  ])("lights 32 rows in place: %s", (_, trace, lit) => {
    expect(shownRows(`${trace} / cmd 12`)).toEqual(
      range(0, 131).map((row) => (lit.includes(row) ? row : undefined)),
    );
  });

  it.each(["21", "23"])("keeps the other rows off under command %sH", (command) => {
    const chip = awake(`cmd 12 ${command}`);
    expect([colourAt(chip, 0, 31), colourAt(chip, 0, 32)]).toEqual(["FFF", "000"]);
  });
});

describe("scrolling", () => {
  it.each([
    ["Fig 15", "72", [...range(14, 121), ...range(8, 13)]],
    ["Fig 17", "73", [...range(14, 122), ...range(8, 12)]],
    ["Fig 19", "74", [...range(14, 123), ...range(8, 11)]],
  ])("maps the rows as %s does", (_, rows, area) => {
    expect(shownRows(`cmd 33 / data 08 ${rows} 08 / cmd 37 / data 0E`)).toEqual([
      0,
      ...range(0, 7),
      ...area,
      ...range(124, 131),
      131,
    ]);
  });

  it("counts from the bottom with LAO, as Fig 20 does", () => {
    const rows = shownRows("cmd 36 / data 10 / cmd 33 / data 08 74 08 / cmd 37 / data 0E");
    expect(rows).toEqual([0, ...range(0, 7), ...range(120, 123), ...range(8, 117), ...range(124, 131), 131]);
  });

  it("starts with SEP, not VSCRDEF, and ends with NORON", () => {
    expect(shownRows("cmd 33 / data 08 72 08")).toEqual(range(0, 131));
    expect(shownRows("cmd 37 / data 0E / cmd 13")).toEqual(range(0, 131));
  });

  it.each(["00 00 00", "FF FF FF", "64 FF 00"])("shows RAM on every row with the bad areas %s", (areas) => {
    expect(shownRows(`cmd 33 / data ${areas} / cmd 37 / data FF`)).not.toContain(undefined);
  });
});

describe("row swaps (Figs 25 to 28)", () => {
  it("reverses two blocks with BRS", () => {
    expect(shownRows("cmd EE B5")).toEqual([
      ...range(0, 31).reverse(),
      ...range(32, 63),
      ...range(64, 95).reverse(),
      ...range(96, 131),
    ]);
  });

  it("reverses the other two with TRS", () => {
    expect(shownRows("cmd EE B7")).toEqual([
      ...range(0, 31),
      ...range(32, 63).reverse(),
      ...range(64, 95),
      ...range(96, 131).reverse(),
    ]);
  });

  it("keeps a write while the factory defaults hide it (Fig 56)", () => {
    expect(["cmd B5", "cmd B5 EE", "cmd B5 EE EF"].map((trace) => shownRows(trace)[31])).toEqual([31, 0, 31]);
  });
});
