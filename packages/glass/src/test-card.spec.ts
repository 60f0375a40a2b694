import { pixelAt } from "@lcdkit/core";
import { comparePictures, testCard } from "@lcdkit/glass";
import { describe, expect, it } from "vitest";
import { black, paint, rowsOf, white } from "./pictures.fixture.js";

describe.each([
  [80, 4],
  [4, 80],
  [84, 48],
  [24, 24],
  [132, 132],
  [128, 160],
])("a %d x %d test card", (width, height) => {
  it.each([false, true])("has a border on its outermost pixels and no symmetry (colour: %s)", (colour) => {
    const card = testCard(width, height, { colour });
    const rows = rowsOf(card, (pixel) => (String(pixel) === String(colour ? white : black) ? "#" : "."));
    expect([rows[0], rows.at(-1)]).toEqual(Array(2).fill("#".repeat(width)));
    expect(rows.every((row) => /^#.*#$/.test(row))).toBe(true);
    expect(rows.at(-2).at(-2)).toBe(".");
    for (const [mirrorX, mirrorY] of [
      [true, false],
      [false, true],
      [true, true],
    ]) {
      const mirrored = paint(width, height, (x, y) =>
        pixelAt(card, mirrorX ? width - 1 - x : x, mirrorY ? height - 1 - y : y),
      );
      expect(comparePictures(card, mirrored).differing).toBeGreaterThan(20);
    }
  });

  it("has each primary in colour, and only black and white without", () => {
    const coloursOf = (colour) =>
      new Set(
        rowsOf(testCard(width, height, { colour }), (pixel) => `${pixel} `)
          .join("")
          .trim()
          .split(" "),
      );
    expect([...coloursOf(true)]).toEqual(expect.arrayContaining(["255,0,0", "0,255,0", "0,0,255"]));
    expect([...coloursOf(false)].sort()).toEqual(["0,0,0", "255,255,255"]);
  });
});
