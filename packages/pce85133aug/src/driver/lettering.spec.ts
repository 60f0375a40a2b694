import { type Chip, pixelAt } from "@lcdkit/core";
import { characterOf, type SegmentLayout, type Stroke, strokeNames } from "@lcdkit/core/segments";
import { Pce85133augDriver } from "@lcdkit/pce85133aug/driver";
import { describe, expect, test } from "vitest";
import { Bench, figure4, lit } from "../chip.fixture.js";

function read(chip: Chip, { digits }: SegmentLayout) {
  const picture = chip.picture();
  const characters = digits.map(({ style, strokes }) => {
    const on = Object.entries(strokes)
      .filter(([, { segment, backplane }]) => pixelAt(picture, segment, backplane)[0] > 0)
      .map(([stroke]) => stroke as Stroke);
    return `${characterOf(style, on)}${on.includes("dp") ? "." : ""}`;
  });
  return characters.join("");
}

async function started(layout = figure4("1:4")) {
  const bench = new Bench();
  const driver = new Pce85133augDriver(bench, { layout });
  await driver.start();
  bench.forget();
  return { bench, driver, reads: () => read(bench.chip, layout) };
}

describe("text", () => {
  // A 4 with a point is b, c, f, g and DP, in the bit orders of Fig 4.
  test.each([
    ["static", "D9"],
    ["1:2", "75"],
    ["1:3", "E6"],
    ["1:4", "7A"],
  ] as const)("on Fig 4's glass for %s drive is one byte a digit", async (mode, byte) => {
    const { driver, bench } = await started(figure4(mode));
    await driver.showText("4.");
    expect(bench.writes[0]).toBe(`80 E0 80 00 40 ${byte}`);
  });

  test.each([
    ["12.34", "left", "12.34"],
    ["1.2.3.4.", "left", "1.2.3.4."],
    ["Err", "left", "Err "],
    ["Err", "right", " Err"],
    [".5", "left", " .5  "],
    ["1..2", "left", "1. .2 "],
    ["", "left", "    "],
  ] as const)("%j on the %s reads %j", async (text, align, expected) => {
    const { driver, reads } = await started();
    await driver.showText("8.8.8.8.");
    await driver.showText(text, { align });
    expect(reads()).toBe(expected);
  });

  test.each([
    ["12345", 'Cannot show "12345": it needs 5 digits, and the display has 4.'],
    ["1W", 'Cannot show "1W": digit 2 is 7-segment, and cannot draw "W".'],
    ["\u{1F600}", 'digit 1 is 7-segment, and cannot draw "\u{1F600}".'],
    ["1\n", 'cannot draw "\\n"'],
  ])("%j is refused, and nothing is sent", async (text, message) => {
    const { driver, bench } = await started();
    await expect(driver.showText(text)).rejects.toThrow(message);
    expect(bench.writes).toEqual([]);
  });

  test("a half digit shows only what its strokes allow", async () => {
    const strokes = { b: { segment: 0, backplane: 0 }, c: { segment: 1, backplane: 0 } };
    const { driver, reads } = await started({ digits: [{ style: "7-segment", strokes }] });
    await driver.showText("1");
    await expect(driver.showText("7")).rejects.toThrow('digit 1 has no stroke a, which "7" needs');
    await expect(driver.showText("1.")).rejects.toThrow("digit 1 has no point");
    expect(reads()).toBe("1");
  });

  test("a 14-segment digit draws what seven segments cannot", async () => {
    const strokes = Object.fromEntries(
      strokeNames["14-segment"].map((stroke, bit) => [stroke, { segment: bit >> 2, backplane: bit & 3 }]),
    );
    const { driver, reads } = await started({ digits: [{ style: "14-segment", strokes }] });
    await driver.showText("w.");
    expect(reads()).toBe("W.");
  });

  test("needs a layout", async () => {
    await expect(new Pce85133augDriver(new Bench()).showText("1")).rejects.toThrow("layout option");
  });
});

describe("numbers", () => {
  test.each([
    [42, undefined, "  42"],
    [-1.25, undefined, "-1.25"],
    [0.1, undefined, "  0.1"],
    [1000, undefined, "1000"],
    [Math.PI, 3, "3.142"],
    [7, 2, " 7.00"],
    [-0.04, 1, "  0.0"],
    [1e-7, 2, " 0.00"],
  ])("%d with %s decimals reads %j", async (value, decimals, expected) => {
    const { driver, reads } = await started();
    await driver.showNumber(value, { decimals });
    expect(reads()).toBe(expected);
  });

  test.each([
    [-1000, undefined, "needs 5 digits"],
    [999.96, 1, 'Cannot show "1000.0"'],
    [1e-7, undefined, 'Cannot show "0.0000001"'],
    [Number.NaN, undefined, "value must be a finite number"],
    [1, -1, "decimals must be a whole number from 0 to 20"],
  ])("%d with %s decimals is refused", async (value, decimals, message) => {
    const { driver } = await started();
    await expect(driver.showNumber(value, { decimals })).rejects.toThrow(message);
  });
});

describe("icons", () => {
  test("and text leave each other alone, even when the calls overlap", async () => {
    const { driver, bench, reads } = await started(figure4("1:2"));
    await Promise.all([
      driver.setIcons({ alarm: true, colon: true }),
      driver.showText("1205"),
      driver.setIcons({ alarm: false }),
    ]);
    expect(reads()).toBe("1205");
    expect(lit(bench.chip.picture()).filter((name) => /^S7\d/.test(name))).toEqual(["S78/0", "S79/0"]);
  });

  test("go on top of a picture that was drawn", async () => {
    const { driver, bench } = await started();
    await driver.draw({ width: 80, height: 4, data: new Uint8Array(320).fill(255, 1) });
    await driver.setIcons({ alarm: true });
    expect(lit(bench.chip.picture())).toEqual(["S0/0", "S77/0"]);
  });

  test("that the glass lacks are refused with those that it has", async () => {
    const { driver } = await started();
    await expect(driver.setIcons({ bell: true })).rejects.toThrow('no icon "bell"; it has alarm, colon.');
  });
});
