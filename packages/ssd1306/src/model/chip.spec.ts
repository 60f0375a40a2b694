import { describe, expect, it } from "vitest";
import { afterReset, codes, data, diagonal, lineOn, lit, play, started } from "../chip.fixture.js";

describe("addressing", () => {
  /** With sequential COM pins, each line is on the output with its own number. */
  const sequential = (trace) => started(`cmd DA 02 / ${trace}`);

  it("starts at SEG3 of page 2 in Figure 10-2", () => {
    expect(lit(sequential("cmd B2 03 10 / data 01 80"))).toEqual(["3,16", "4,23"]);
  });

  it("stays in its page in page mode, and wraps to the column that was set", () => {
    expect(lit(sequential("cmd B1 0E 17 / data 01 01 02"))).toEqual(["127,8", "126,9"]);
  });

  it("goes across the window of Figure 10-5, and then starts again", () => {
    const chip = sequential(
      `cmd 20 00 21 02 7D 22 01 06 / ${data(124, "00")} / data 01 / ${data(5 * 124 - 1, "00")} / data 02`,
    );
    expect(lit(chip)).toEqual(["2,9", "2,16"]);
  });

  it("goes down the window in vertical mode", () => {
    expect(lit(sequential("cmd 20 01 21 07 08 22 03 04 / data 01 01 01"))).toEqual(["7,24", "8,24", "7,32"]);
  });

  it("starts again after the last column in vertical mode", () => {
    expect(lit(sequential("cmd 20 01 21 7E 7F 22 06 07 / data 00 00 00 80 01"))).toEqual([
      "126,48",
      "127,63",
    ]);
  });

  it("counts a window's columns from SEG127 under the segment re-map", () => {
    expect(lit(sequential("cmd A1 20 00 21 02 03 22 01 02 / data 01 02 01"))).toEqual([
      "125,8",
      "124,9",
      "125,16",
    ]);
  });

  it("takes page mode addresses in horizontal mode, and keeps the window", () => {
    const chip = sequential("cmd 20 00 21 04 09 B3 09 10 / data 01 01");
    expect([lit(chip), codes(chip)]).toEqual([["9,24", "4,32"], []]);
  });

  it("mirrors only the data that follows the segment re-map", () => {
    expect(lit(sequential("data 01 / cmd A1 / data 01"))).toEqual(["0,0", "126,0"]);
  });

  it("keeps the RAM through a reset", () => {
    expect(lit(sequential("data 01 / reset / cmd 8D 14 AF"))).toEqual(["0,0"]);
  });

  it("waits for a parameter across I2C transfers", () => {
    expect(afterReset("i2c 3C 80 81 / i2c 3C / i2c 3C 80 AF").state()).toMatchObject({
      contrast: 0xaf,
      displayOn: false,
    });
  });
});

describe("rows", () => {
  const linesOn = (settings, outputs) => {
    const chip = started(`${diagonal} / cmd ${settings}`);
    return outputs.map((output) => lineOn(chip, output) ?? "-").join(" ");
  };

  it.each([
    ["C0 A8 3F D3 08 40", "8 15 16 55 56 63 0 7"],
    ["C0 A8 3F D3 00 48", "8 15 16 55 56 63 0 7"],
    ["C0 A8 37 D3 00 40", "0 7 8 47 48 55 - -"],
    ["C0 A8 37 D3 08 40", "8 15 16 55 - - 0 7"],
    ["C0 A8 37 D3 00 48", "8 15 16 55 56 63 - -"],
    ["C8 A8 3F D3 08 40", "7 0 63 24 23 16 15 8"],
    ["C8 A8 3F D3 00 48", "7 0 63 24 23 16 15 8"],
    ["C8 A8 2F D3 00 48", "55 48 47 8 - - - -"],
    ["C8 A8 2F D3 00 40", "47 40 39 0 - - - -"],
    ["C8 A8 2F D3 08 40", "- - 47 8 7 0 - -"],
    ["C8 A8 2F D3 08 50", "- - 63 24 23 16 - -"],
  ])("follow Tables 10-1 and 10-2 under %s", (settings, lines) => {
    expect(linesOn(`DA 02 ${settings}`, [0, 7, 8, 47, 48, 55, 56, 63])).toBe(lines);
  });

  it.each([
    ["DA 02 C0", "0 31 32 63"],
    ["DA 22 C0", "32 63 0 31"],
    ["DA 02 C8", "63 32 31 0"],
    ["DA 22 C8", "31 0 63 32"],
    ["DA 12 C0", "0 62 1 63"],
    ["DA 32 C0", "1 63 0 62"],
    ["DA 12 C8", "63 1 62 0"],
    ["DA 32 C8", "62 0 63 1"],
  ])("follow Table 10-3 under %s", (settings, lines) => {
    expect(linesOn(settings, [0, 31, 32, 63])).toBe(lines);
  });

  it("stay dark where they are not driven, even with every pixel on", () => {
    expect(lit(started("cmd A8 0F A5"))).toHaveLength(16 * 128);
  });
});

it("has the frame rate of section 8.3", () => {
  expect(started().display().frameRate).toBeCloseTo(370_000 / (54 * 64), 3);
  expect(started("cmd D5 81 D9 F1 A8 1F").display().frameRate).toBeCloseTo(370_000 / (2 * 66 * 32), 3);
});

it("needs the charge pump, or a supply from outside", () => {
  expect(codes(afterReset("cmd AF"))).toEqual(["no-drive-voltage"]);
  expect(afterReset("cmd AF", { vlcd: 12 }).display()).toMatchObject({ on: true, vlcd: 0 });
});

it("looks dimmer at a low contrast, but never dark", () => {
  const [dimmest, low, usual] = ["00", "20", "7F"].map(
    (value) => started(`cmd 81 ${value}`).usualShades().on,
  );
  expect([dimmest > 0.2, dimmest < low, low < usual]).toEqual([true, true, true]);
});

describe("reads", () => {
  it("give the status on a parallel bus, with bit 6 set while the display is off", () => {
    const chip = afterReset("", { interface: "8080" });
    expect(play(chip, "read 1 / cmd AF / read 1")).toEqual([0x40, 0x00]);
  });

  it("give the RAM after one dummy byte, and wrap round the window", () => {
    const chip = started("cmd 20 00 21 01 02 22 00 00 / data 11 22", { interface: "6800" });
    expect(play(chip, "read-data 4").slice(1)).toEqual([0x11, 0x22, 0x11]);
  });

  it.each([
    ["spi4", "read 1"],
    ["i2c", "i2c-read 3C 1"],
  ])("give nothing on %s", (name, trace) => {
    const chip = afterReset("", { interface: name });
    expect(play(chip, trace)).toEqual([]);
    expect(codes(chip)).toContain("no-effect");
  });
});
