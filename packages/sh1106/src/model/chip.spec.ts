import { describe, expect, it } from "vitest";
import { afterReset, codes, diagonal, lineOn, lit, play, started } from "../chip.fixture.js";

it("lights up with nothing but the display switch", () => {
  expect(afterReset("cmd AF").display().on).toBe(true);
  expect(codes(afterReset("cmd AD 8A AF"))).toEqual(["no-drive-voltage"]);
});

it("has 132 columns, and neither wraps nor steps to the next page", () => {
  expect(lit(started("cmd B1 18 02 / data 01 01 01 01"))).toEqual(["130,8", "131,8"]);
  expect(lit(started("cmd A1 / data 01"))).toEqual(["131,0"]);
});

it("ignores the SSD1306's start-up commands, and takes their parameters as commands", () => {
  const chip = started("cmd 2E 20 02 8D 14 / data 01");
  expect([lit(chip), codes(chip)]).toEqual([[`${0x42},0`], []]);
});

it("takes the parameters of the SSD1306's windows as a column and a start line", () => {
  expect(started("cmd 21 00 7F 22 00 07").state()).toMatchObject({ startLine: 63, column: 7, page: 0 });
});

it.each([
  ["DA 12", [0, 1, 62, 63]],
  ["DA 02", [0, 32, 31, 63]],
  ["DA 12 C8", [63, 62, 1, 0]],
  ["DA 12 5D", [29, 30, 27, 28]],
  ["DA 12 D3 10", [16, 17, 14, 15]],
])("puts the lines on its pads under %s", (settings, lines) => {
  const chip = started(`${diagonal} / cmd ${settings}`);
  expect([0, 1, 62, 63].map((pad) => lineOn(chip, pad))).toEqual(lines);
});

it("scales the frame rate by the table of command 15", () => {
  const usual = 360_000 / (54 * 64);
  expect(started().display().frameRate).toBeCloseTo(usual, 3);
  expect(started("cmd D5 F1").display().frameRate).toBeCloseTo((1.5 * usual) / 2, 3);
});

describe("reads over I2C", () => {
  const written = () => afterReset("i2c 3C 80 B1 80 05 40 11 22 33 / i2c 3C 00 05");

  it("give the status after a control byte for commands", () => {
    expect(play(written(), "i2c-read 3C 1 / i2c 3C 00 AF / i2c-read 3C 1")).toEqual([0x40, 0x00]);
  });

  it("give a dummy byte and then the RAM after a control byte for data", () => {
    expect(play(written(), "i2c 3C 40 / i2c-read 3C 4").slice(1)).toEqual([0x11, 0x22, 0x33]);
  });

  it("follow Figures 10 and 11 in read-modify-write", () => {
    const chip = written();
    const readByte = () => play(chip, "i2c 3C 40 / i2c-read 3C 2")[1];
    play(chip, "i2c 3C 00 E0");
    expect([readByte(), readByte()]).toEqual([0x11, 0x11]);
    play(chip, "i2c 3C 40 99");
    expect(readByte()).toBe(0x22);
    play(chip, "i2c 3C 00 EE");
    expect([chip.state().column, readByte()]).toEqual([5, 0x99]);
  });

  it("give the column command back as the dummy byte, as in Figure 1", () => {
    expect(play(written(), "i2c 3C 40 / i2c-read 3C 2")).toEqual([0x05, 0x11]);
  });

  it("are acknowledged", () => {
    expect(afterReset().acknowledges(0x3c, true)).toBe(true);
  });
});
