import { pixelAt } from "@lcdkit/core";
import { commands } from "@lcdkit/st7735";
import { definition } from "@lcdkit/st7735/definition";
import { describe, expect, it } from "vitest";
import { faults, levelsAt, lit, play } from "../chip.fixture.js";

/** The row of the RAM that some row outputs show; `undefined` where one is dark. */
function shownRows(traffic, rows) {
  const chip = lit("2A 00 00 00 00");
  const data = Array.from({ length: 160 }, (_, row) => [(row >> 4) << 2, (row & 15) << 2, 0xfc]).flat();
  chip.send(commands.writeRam({ data }));
  play(chip, traffic);
  const picture = chip.picture();
  return rows.map((row) => {
    const [red, green, blue] = pixelAt(picture, 0, row).map((value) => Math.round((value * 63) / 255));
    return blue ? red * 16 + green : undefined;
  });
}

const dark = undefined;
const scroll = "33 00 0A 00 64 00 32 / 37 00 0F";

describe("the rows", () => {
  it.each([
    ["do not move with ML, MH, MX or MY", "36 D4", [0, 159], [0, 159]],
    ["of a partial area stay in place", "30 00 04 00 09 / 12", [3, 4, 9, 10], [dark, 4, 9, dark]],
    ["of a partial area wrap round", "30 00 9E 00 01 / 12", [1, 2, 157, 158], [1, dark, dark, 158]],
    [
      "of a partial area count from the end with ML",
      "36 10 / 30 00 04 00 09 / 12",
      [149, 150, 155, 156],
      [dark, 150, 155, dark],
    ],
    ["scroll between fixed areas", scroll, [9, 10, 104, 105, 109, 110], [9, 15, 109, 10, 14, 110]],
    ["scroll from the end with ML", `36 10 / ${scroll}`, [150, 149, 50, 49], [150, 144, 145, 49]],
    ["stop scrolling at NORON", `${scroll} / 13`, [10], [10]],
  ])("%s", (_, traffic, rows, shown) => {
    expect(shownRows(traffic, rows)).toEqual(shown);
  });

  it("are made up to the height of the RAM by the remedy for a short scroll area", () => {
    const chip = lit("33 00 0A 00 64 00 00 / 37 00 0F");
    expect(definition.cures(chip.findings()[0], chip)[0].steps).toEqual([
      { name: "setScrollArea", bottom: 50 },
    ]);
  });

  it("must all belong to a scroll area", () => {
    expect([scroll, "33 00 0A 00 64 00 00 / 37 00 0F"].map((traffic) => faults(lit(traffic)))).toEqual([
      [],
      ["out-of-range"],
    ]);
  });
});

it.each([
  ["RGB", "36 08", [0, 31, 32]],
  ["INVON", "21", [31, 32, 63]],
  ["IDMON", "39", [63, 0, 0]],
])("%s changes what is already in the RAM", (_, traffic, levels) => {
  expect(levelsAt(lit(`2C 80 7C 00 / ${traffic}`), 0, 0)).toEqual(levels);
});

// 333 kHz / ((RTN + 20) x (160 + FP + BP)), from 10.2.1 to 10.2.3.
it.each([
  ["after a reset", "", 60.3],
  ["in normal mode", "B1 00 06 03", 98.5],
  ["when only two parameters come", "B1 0B 14 / 00", 47.5],
  ["in idle mode", "B2 00 06 03 / 39", 98.5],
  ["in partial mode with frame inversion", "B3 0F 3F 3F 00 06 03 / 12", 98.5],
  ["in partial mode with line inversion", "B3 00 06 03 0F 3F 3F / B4 00 / 12", 98.5],
])("has the right frame rate %s", (_, traffic, hertz) => {
  expect(lit(traffic).display().frameRate).toBeCloseTo(hertz, 1);
});
