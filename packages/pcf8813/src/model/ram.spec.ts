import { pixelAt } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cmd, data, faults, lit, litRows, played, running } from "../chip.fixture.js";

describe("addressing", () => {
  it("puts byte i of a stream where Figs 5 and 6 do, and starts again after 918", () => {
    const property = fc.property(fc.nat(2000), fc.boolean(), (index, vertical) => {
      const chip = running([cmd(vertical ? "22" : "20"), data(`${"00".repeat(index)}01`)]);
      const i = index % 918;
      const [x, bank] = vertical ? [Math.floor(i / 9), i % 9] : [i % 102, Math.floor(i / 102)];
      expect(lit(chip)).toEqual([`${x},${8 * bank}`]);
    });
    fc.assert(property, {
      numRuns: 40,
      examples: [
        [917, false],
        [918, false],
        [917, true],
        [918, true],
      ],
    });
  });

  it("wraps at Xmax and Ymax", () => {
    expect(lit(running([cmd("60 01 50 01"), data("00 01 02 00 04")]))).toEqual(["1,0", "0,2", "0,9"]);
    expect(lit(running([cmd("60 01 50 01 22"), data("00 01 02 00 04")]))).toEqual(["1,1", "0,2", "0,8"]);
  });

  it("takes data while powered down, and on the extended page", () => {
    expect(lit(running([cmd("25"), data("01"), cmd("20")]))).toEqual(["0,0"]);
  });

  it("mirrors only what is written after MX is set", () => {
    expect(lit(running([data("01"), cmd("30"), data("01")]))).toEqual(["0,0", "100,0"]);
  });

  it("mirrors about column 101 whatever Xmax is", () => {
    expect(lit(running([cmd("60 5F 30"), data("01")]))).toEqual(["101,0"]);
  });

  it.each(["E6", "49", "4B", "22 49"])(
    "drops all data after the address %s, which is outside the RAM",
    (address) => {
      const chip = running([cmd(address), data("FF".repeat(300))]);
      expect(lit(chip)).toEqual([]);
      expect(faults(chip)).toEqual(["out-of-range"]);
    },
  );
});

describe("the short banks", () => {
  it.each([
    ["00", "48", "FF", [64, 65, 66]],
    ["00", "48", "F9", [64]],
    ["04", "48", "3F", [66]],
    ["00", "4A", "01", [67]],
    ["00", "4A", "FE", []],
    ["04", "4A", "80", [67]],
  ])("keep the top of a byte: order %s, bank %s, data %s", (order, bank, byte, rows) => {
    expect(litRows(running([cmd(`16 ${order} ${bank}`), data(byte)]))).toEqual(rows);
  });

  it.each(["20", "22"])("stay on the icons after the last column, with function set %s", (mode) => {
    expect(lit(running([cmd(`${mode} 4A E5`), data("01 00 01")]))).toEqual(["1,67", "101,67"]);
  });

  it("mirror the icons under MX", () => {
    expect(lit(running([cmd("30 4A 85"), data("01")]))).toEqual(["96,67"]);
  });

  it("never let a stream reach the icons, even with Ymax too high", () => {
    const chip = running([cmd("50 0F 22"), ...Array.from({ length: 16 }, () => data("FF"))]);
    expect(litRows(chip)).not.toContain(67);
  });

  it("show as rows 64 to 67 of the RAM picture", () => {
    const picture = played([cmd("16 00 48"), data("04"), cmd("4A"), data("01")]).ramPicture();
    expect([pixelAt(picture, 0, 66)[0], pixelAt(picture, 1, 67)[0], pixelAt(picture, 0, 67)[0]]).toEqual([
      255, 255, 0,
    ]);
  });
});

describe("data order", () => {
  const unset = "21 0B 12 84 20 11 0C";
  const doubts = (chip: ReturnType<typeof played>) =>
    chip.findings().filter(({ code }) => code === "uncertain-reading");

  it("puts bit 0 on line 8 of bank 1, or on line 15 with DO set", () => {
    expect(lit(running([cmd("41"), data("01"), cmd("16 04"), data("01")]))).toEqual(["0,8", "1,15"]);
  });

  it.each([
    ["lsb-top", "0,0", "msb-top"],
    ["msb-top", "0,7", "lsb-top"],
  ])("follows the reading %s until DO is written, and says so", (value, pixel, other) => {
    const chip = played([cmd(unset), data("01")], { readings: { "reset-data-order": value } });
    expect(lit(chip)).toEqual([pixel]);
    expect(doubts(chip)).toMatchObject([
      { hint: expect.stringMatching(`0x16 0x00.*reset-data-order=${other}`) },
    ]);
  });

  it("leaves no doubt once DO is written", () => {
    const chip = running([data("01")], { readings: { "reset-data-order": "msb-top" } });
    expect([lit(chip), doubts(chip)]).toEqual([["0,0"], []]);
  });

  it("leaves no doubt where the bytes are symmetric, or were written over", () => {
    expect(doubts(played([cmd(unset), data("81 FF 18")]))).toEqual([]);
    expect(doubts(played([cmd(unset), data("01"), cmd("16 00 80"), data("03")]))).toEqual([]);
  });

  it("is in doubt again after a reset", () => {
    expect(doubts(running([cmd("21 71"), cmd(unset), data("01")]))).toHaveLength(1);
  });
});
