import { sourceOf } from "@lcdkit/capture";
import { modulePresets } from "@lcdkit/glass";
import { replay } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";

const played = (trace, options) =>
  replay([sourceOf(new File([trace.replaceAll(" / ", "\n")], "a.trace"))], options);
const module = modulePresets["nokia-5110"];

describe("the chip and the module", () => {
  it.each([
    ["pcd8544", "reset", { module }],
    ["pcf8813", "chip pcf8813 / reset", { module }],
    ["pcf8813", "reset", { module, chip: "pcf8813" }],
  ])("are the %s and the preset, for %j", async (chip, trace, options) => {
    const session = await played(trace, options);
    expect([session.chip.spec.name, session.module.name]).toEqual([chip, "nokia-5110"]);
  });

  it("agree on the variant", async () => {
    const given = await played("reset", { module: modulePresets.hx1230 });
    expect([given.chip.spec.variant, given.chip.picture().height]).toEqual(["hx1230", 68]);
    expect((await played("chip pcf8814 / reset")).module.name).toBe("nokia-1100");
    expect((await played("chip pcf8814 / reset", { variant: "ste2007" })).module.name).toBe("nokia-1200");
  });

  it("leave the contrast of a PCD8544 to the liquid crystal, if the module names one", async () => {
    // Vop 20 gives 4.26 V: off pixels get 0.70 V RMS at 1/8 bias, and on pixels 0.81 V.
    const trace = "reset / cmd 21 94 13 20 0C / data 01";
    const isPoor = async (options) =>
      (await played(trace, options)).findings().some(({ code }) => code === "poor-contrast");
    expect(await isPoor({ module })).toBe(true);
    expect(await isPoor({ module: { ...module, crystal: { threshold: 0.7, saturation: 0.81 } } })).toBe(
      false,
    );
  });

  it("name the preset that a whole frame of a TFT suits", async () => {
    const frame = `cmd 2A / data 00 1A 00 69 / cmd 2B / data 00 01 00 A0 / cmd 2C / data${" 00".repeat(80 * 160 * 2)}`;
    const trace = `chip st7735 / reset / cmd 11 3A / data 05 / cmd 29 / ${frame}`;
    const hintOf = async (options) =>
      (await played(trace, options)).findings().find(({ code }) => code === "other-module")?.hint;
    expect(await hintOf()).toContain("--module tft-80x160");
    expect(await hintOf({ module: modulePresets["tft-80x160"] })).toBeUndefined();
  });
});

describe("a module that was only assumed", () => {
  // A8 1F and DA 02 set an SSD1306 for 32 rows on sequential COM pins (10.1.11 and 10.1.18).
  const oled = (pump, pins = "A8 1F DA 02") =>
    `chip ssd1306 / reset / cmd ${pins} ${pump} 20 00 A1 C8 AF / data${" 55".repeat(512)}`;
  const verdictOn = async (trace, name) => (await played(trace, { module: modulePresets[name] })).verdict();

  it("is named in the verdict, with the module on which the traffic is good", async () => {
    expect(await verdictOn(oled("8D 14"))).toMatch(
      /^On the module oled-128x64, which lcdkit assumed, the picture .* With --module oled-128x32 there/,
    );
    expect(await verdictOn(oled("8D 14"), "oled-128x32")).toMatch(/^The traffic is good/);
  });

  it.each([
    ["the user gave it", oled("8D 14"), "oled-128x64", /^The picture is shifted/],
    [
      "the fault is there on every module",
      oled("8D 14", "A8 3F DA 02"),
      undefined,
      /^The picture is shifted/,
    ],
    ["the screen is blank", oled("8D 10"), undefined, /^The screen is blank/],
  ])("is not doubted if %s", async (_, trace, name, start) => {
    const verdict = await verdictOn(trace, name);
    expect(verdict).toMatch(start);
    expect(verdict).not.toContain("--module");
  });
});
