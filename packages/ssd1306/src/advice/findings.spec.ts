import { modulePresets, wiringOf } from "@lcdkit/glass";
import { Ssd1306, spec } from "@lcdkit/ssd1306";
import { describe, expect, it } from "vitest";
import { afterReset, codes, complaints, data, pages, play, started } from "../chip.fixture.js";

const on = (name) => ({ panel: wiringOf(modulePresets[name], spec) });
const frame = (bytes) => `cmd 20 00 / ${data(bytes)}`;

describe("settings for another panel", () => {
  it.each([
    [
      "oled-128x64",
      "A8 1F DA 02",
      512,
      /every other row is dark.*0xA8 0x3F.*0xDA 0x12.*--module oled-128x32/,
    ],
    ["oled-128x64", "A8 3F DA 02", 1024, /interleaved.*0xDA 0x12/],
    ["oled-128x64", "A8 3F DA 32", 1024, /interleaved.*0xDA 0x12/],
    ["oled-128x64", "A8 1F DA 12", 1024, /only 32 of its 64 rows.*0xA8 0x3F/],
    ["oled-128x32", "A8 3F DA 12", 512, /squashed.*0xA8 0x1F.*0xDA 0x02.*--module oled-128x64/],
    ["oled-128x32", "A8 3F DA 02", 512, /rows that this panel does not have.*0xA8 0x1F/],
  ])("are named on the %s under %s", (module, settings, bytes, says) => {
    const [finding, ...others] = complaints(started(`cmd A1 C8 ${settings} / ${frame(bytes)}`, on(module)));
    expect([finding.code, others]).toEqual(["frame-offset", []]);
    expect(`${finding.message} ${finding.hint}`).toMatch(says);
  });

  it.each([
    ["oled-128x64", "A0 C0", 1024],
    ["oled-128x64", "D3 0B 55", 1024],
    ["oled-128x64", "A8 1F", 512],
    ["oled-128x32", "A8 1F DA 02", 1024],
    ["oled-128x32", "A8 1F DA 02 60", 1024],
    ["oled-128x32", "A8 3F DA 22", 512],
  ])("are not suspected on the %s under %s", (module, settings, bytes) => {
    expect(codes(started(`cmd A1 C8 ${settings} / ${frame(bytes)}`, on(module)))).toEqual([]);
  });
});

describe("page mode", () => {
  it.each([data(1024), "cmd 21 10 17 22 02 02 / data FF"])(
    "is named where a driver expects a window",
    (trace) => {
      expect(complaints(started(trace))).toMatchObject([
        { code: "frame-offset", hint: expect.stringContaining("0x20 0x00") },
      ]);
    },
  );

  it.each([pages(0, 130), `cmd 21 00 7F 22 00 07 / ${pages(0)}`, `${data(1024, "00")} / ${pages(0)}`])(
    "is no fault where each page has its address",
    (trace) => expect(codes(started(trace))).toEqual([]),
  );
});

describe("a driver for the SH1106", () => {
  it("is known by its pages from column 2", () => {
    expect(complaints(started(pages(2)))).toMatchObject([
      { code: "wrong-chip", message: expect.stringContaining("SH1106") },
    ]);
  });

  it("is known by its charge pump setting, before the dark display", () => {
    expect(codes(afterReset("cmd AD 8B AF")).slice(0, 2)).toEqual(["wrong-chip", "no-drive-voltage"]);
  });

  it("is not suspected in a window of 128 bytes that starts at column 2", () => {
    expect(codes(started(`cmd 20 00 21 02 41 22 00 01 / ${data(128)}`))).toEqual([]);
  });
});

describe("scrolling", () => {
  const scroll = "cmd 26 00 00 00 0F 00 FF 2F";

  it("is said not to be shown", () => {
    expect(
      started(scroll)
        .findings()
        .map(({ code }) => code),
    ).toContain("uncertain-reading");
  });

  it.each([
    ["26 00 05 00 02 00 FF", ["out-of-range"]],
    ["A3 08 40 29 00 00 00 07 01", ["out-of-range"]],
    ["A3 00 10 29 00 00 00 07 10", ["out-of-range"]],
    ["A3 08 38 2A 00 00 00 07 01", []],
    ["A8 1F 27 00 00 00 03 00 FF", []],
  ])("checks the set-up %s against the notes of Table 9-1", (setUp, expected) => {
    expect(codes(started(`cmd ${setUp} 2F`))).toEqual(expected);
  });

  it("must stop before pixels are written", () => {
    expect(codes(started(`${scroll} / data FF`))).toEqual(["out-of-range"]);
    expect(codes(started(`${scroll} 2E / data FF`))).toEqual([]);
  });
});

it("accepts later revisions' commands, bits that do not matter, and no reset pulse", () => {
  const chip = new Ssd1306();
  play(chip, "cmd AD 30 23 00 D6 00 2C 00 00 01 07 00 7F 8D 95 DB 40 20 10 22 00 FF 81 00 2E AF");
  expect(codes(chip)).toEqual([]);
});
