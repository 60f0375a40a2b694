import { pixelAt } from "@lcdkit/core";
import { render } from "@lcdkit/glass";
import { parseModule } from "@lcdkit/glass/module-file";
import { Pcf8833, spec } from "@lcdkit/pcf8833";
import { Pcf8833Driver } from "@lcdkit/pcf8833/driver";
import { describe, expect, it } from "vitest";

const moduleWith = (blocks) => parseModule(`version: 1\nreversedRows: ${blocks}`, "panel.yaml", spec);

describe("a panel with reversed blocks of rows", () => {
  it.each([
    ["Fig 26", "[[32, 63], [96, 131]]", { topRowSwap: true }],
    ["Fig 27", "[[0, 31], [64, 95]]", { bottomRowSwap: true }],
    ["Fig 28", "[[0, 31], [32, 63], [64, 95], [96, 131]]", { topRowSwap: true, bottomRowSwap: true }],
  ])("shows a PCF8833's rows in order when it is set up as in %s", async (_, blocks, swaps) => {
    const rows = Array.from({ length: 132 }, (_, y) => [17 * (y >> 4), 17 * (y & 15), 0]);
    const data = Uint8Array.from(rows.flatMap((colour) => new Array(132).fill(colour).flat()));
    const chip = new Pcf8833();
    await new Pcf8833Driver(chip, swaps).start({ width: 132, height: 132, data });
    const picture = render(chip, { look: "pixels", module: moduleWith(blocks) });
    expect(rows.map((_, y) => pixelAt(picture, 0, y))).toEqual(rows);
  });

  it.each([
    ["[[31, 0]]", "ends before it starts"],
    ["[[96, 132]]", "last row, 131"],
    ["[[0, 31], [31, 63]]", "overlaps an earlier block"],
  ])("is refused with %s", (blocks, cause) => {
    expect(() => moduleWith(blocks)).toThrow(new RegExp(`panel.yaml:2:.*${cause}`));
  });
});
