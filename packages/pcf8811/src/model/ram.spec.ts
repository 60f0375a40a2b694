import { describe, expect, it } from "vitest";
import { basic, codes, lit, started } from "../chip.fixture.js";

const zeros = (count: number) => `data ${"00 ".repeat(count)}`;

describe("the extended set", () => {
  it.each([
    ["puts bit 0 on top", "B2 / data 01", "0,16"],
    ["puts bit 7 on top with DOR", "EB B2 / data 01", "0,23"],
    ["applies DOR only while writing", "data 01 / EB", "0,0"],
    ["joins the halves of X", "15 0A / data 01", "90,0"],
    ["goes on to the next bank after 128 bytes", `${zeros(128)} / data 01`, "0,8"],
    ["goes on to the next column after 10 bytes with V", `A3 / ${zeros(10)} / data 01`, "1,0"],
    ["starts again after 1280 bytes", `${zeros(1280)} / data 01`, "0,0"],
    ["starts again after 1280 bytes with V", `A3 / ${zeros(1280)} / data 01`, "0,0"],
    ["wraps at Xmax and Ymax", `18 03 19 01 / ${zeros(13)} / data 01`, "1,8"],
    ["wraps at Xmax and Ymax with V", `18 03 19 01 A3 / ${zeros(13)} / data 01`, "2,8"],
    ["mirrors what is written after MX", "A1 / data 01", "127,0"],
    ["leaves alone what was written before MX", "data 01 / A1", "0,0"],
    ["writes RAM in power-save mode", "A9 / data 01 / E1", "0,0"],
    ["takes as many bytes as 3-line SPI announces", "AE / spi E8 02 00 01 AF", "1,0"],
  ])("%s", (_, steps, pixel) => {
    const chip = started(steps);
    expect([lit(chip), codes(chip)]).toEqual([[pixel], []]);
  });

  it("drops data for a bank that does not exist", () => {
    const chip = started("BA / data FF");
    expect([lit(chip), codes(chip)]).toEqual([[], ["out-of-range"]]);
  });
});

describe("the basic set", () => {
  it("stays in its bank, and wraps at Xmax", () => {
    expect(lit(started("B1 17 0F / data 01 02", basic))).toEqual(["127,8", "0,9"]);
    expect(lit(started("18 01 / data 00 01 02", basic))).toEqual(["1,0", "0,1"]);
  });

  it("has neither V nor DOR", () => {
    const chip = started("A3 EB / data 01 01", basic);
    expect([lit(chip), codes(chip)]).toEqual([
      ["0,0", "1,0"],
      ["no-effect", "no-effect"],
    ]);
  });
});

describe("the reading mirror-x-about", () => {
  it.each([
    ["xmax", "95,0"],
    ["last-column", "127,0"],
  ])("as %s puts address 0 at %s, and is reported", (value, pixel) => {
    const chip = started("18 5F A1 / data 01", { readings: { "mirror-x-about": value } });
    expect([lit(chip), codes(chip)]).toEqual([[pixel], ["uncertain-reading"]]);
  });

  it("is not reported where both pictures are the same", () => {
    expect(codes(started("18 5F A1 / data 00"))).toEqual([]);
  });
});
