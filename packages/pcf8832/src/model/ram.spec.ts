import { hex, pixelAt } from "@lcdkit/core";
import { describe, expect, it } from "vitest";
import { eventsOf, faultsOf, litPixels, running } from "../chip.fixture.js";

describe("addressing", () => {
  it.each([
    ["across", "83 00", ["10,20", "11,20", "10,21"]],
    ["down", "83 01", ["10,20", "11,20", "10,21"]],
    ["mirrored in X", "82 04", ["116,20", "117,20", "117,21"]],
    ["mirrored in Y", "82 08", ["10,146", "10,147", "11,147"]],
    ["mirrored in both", "82 0C", ["117,146", "116,147", "117,147"]],
    ["transposed", "83 02", ["20,10", "21,10", "20,11"]],
  ])("fills a window %s", (_, mode, expected) => {
    expect(litPixels(running(`cmd ${mode} 06 0A 0B 14 15 / data FF FF FF`))).toEqual(expected);
  });

  it("counts Y first with V set", () => {
    expect(litPixels(running("cmd 83 01 06 0A 0B 14 15 / data 00 FF"))).toEqual(["10,21"]);
  });

  it("wraps from the window's end to its start, and when a window register is written", () => {
    expect(litPixels(running("cmd 06 0A 0B 14 14 / data FF FF 00"))).toEqual(["11,20"]);
    expect(litPixels(running("data FF FF / cmd 89 9F / data 00"))).toEqual(["1,0"]);
  });

  it("takes X up to 167 in landscape mode", () => {
    const chip = running("cmd 86 96 87 A7 88 14 83 02 / data FF");
    expect([litPixels(chip), faultsOf(chip)]).toEqual([["20,150"], []]);
  });

  it("puts Y = 0 off the glass with MY set", () => {
    const chip = running("cmd 82 08 / data FF");
    expect([litPixels(chip), pixelAt(chip.ramPicture(), 0, 167)]).toEqual([[], [255, 255, 255]]);
  });

  it("drops pixels beyond the RAM", () => {
    expect(litPixels(running("cmd 86 7F 87 80 / data FF FF FF"))).toEqual(["127,0", "127,1"]);
  });

  it("leaves what was written when the mirrors change", () => {
    expect(litPixels(running("data FF / cmd 82 0C"))).toEqual(["0,0"]);
  });

  it("keeps the RAM through power-down, but not through a reset", () => {
    expect(litPixels(running("data FF / cmd 81 01 / data FF / cmd 81 00"))).toEqual(["0,0", "1,0"]);
    expect(litPixels(running("data FF / cmd BF 3F 81 00 84 01"))).toEqual([]);
  });
});

describe("colour", () => {
  const blues = (trace: string) => [0, 1, 2, 3].map((x) => pixelAt(running(trace).picture(), x, 0)[2]);

  it("stores ADH as levels 5, 3 and 1 (Table 9)", () => {
    expect(pixelAt(running("cmd 97 0C / data AD").picture(), 0, 0)).toEqual([182, 109, 36]);
  });

  it("widens blue to 0, 1, 4 and 7 after reset", () => {
    expect(blues("data 00 01 02 03")).toEqual([0, 57, 142, 255]);
  });

  it("maps blue as it is written", () => {
    expect(blues("data 01 02 / cmd 8C 06 8D 10 / data 01 02")).toEqual([57, 142, 198, 85]);
  });

  it("exchanges red and blue at the outputs (Table 12)", () => {
    expect(pixelAt(running("data E0 / cmd 8E 01").picture(), 0, 0)).toEqual([0, 0, 255]);
  });
});

describe("the reading mirror-bits", () => {
  const other = { readings: { "mirror-bits": "d2-d1" } };

  it.each([
    [0x02, "117,20"],
    [0x04, "10,147"],
    [0x06, "117,147"],
  ])("as d2-d1 takes %i to %s, and reads it back", (value, place) => {
    const chip = running(`cmd 82 ${hex(value)} 86 0A 88 14 / data FF`, other);
    expect([litPixels(chip), faultsOf(chip)]).toEqual([[place], []]);
    expect([...chip.transfer(eventsOf("cmd 82 / read 1"))]).toEqual([value]);
  });

  it.each([
    ["cmd 82 04 / data FF", true],
    ["cmd 82 02 / data FF", true],
    ["cmd 82 00 / data FF", false],
    ["data FF / cmd 82 04", false],
    ["cmd 82 04 / data 00", false],
  ])("after %s changes the picture: %s", (trace, matters) => {
    const findings = running(trace).findings();
    expect(findings.some(({ code }) => code === "uncertain-reading")).toBe(matters);
  });
});
