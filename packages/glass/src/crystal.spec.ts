import { levelRms, pixelAt } from "@lcdkit/core";
import { crystalAt, plainModule, poorContrast, render, testCard, toRaw } from "@lcdkit/glass";
import { describe, expect, it } from "vitest";
import { definitions, segmentDriver, started } from "./chips.fixture.js";

const { pce85133aug } = definitions;
const STATIC = 0xc9;
const QUARTER_THIRD = 0xc8;
const QUARTER_HALF = 0xcc;

// Table 12: in 1:4 drive at 1/3 bias, off is VLCD / 3 and on is VLCD / sqrt(3).
const crystal = { threshold: 1, saturation: Math.sqrt(3), thresholdDrift: -0.01 };
const module = { name: "m", tint: { dark: "#000000", bright: "#c8c8c8" }, crystal };

it("a crystal's voltages drift from 25 C, saturation in proportion unless it has its own drift", () => {
  const drifting = { threshold: 2, saturation: 3, thresholdDrift: -0.01 };
  expect(crystalAt(drifting, 75)).toEqual({ threshold: 1.5, saturation: 2.25 });
  expect(crystalAt({ ...drifting, saturationDrift: -0.02 }, 0)).toEqual({ threshold: 2.25, saturation: 3.5 });
});

describe("a glass with a crystal", () => {
  function shades(options) {
    const picture = render(segmentDriver(QUARTER_THIRD, [0x80], options), { look: "glass", module });
    return { on: pixelAt(picture, 0, 0)[0], off: pixelAt(picture, 1, 0)[0] };
  }

  it("has turned by 10% at the threshold and by 90% at saturation", () => {
    expect(shades({ vlcd: 3 })).toEqual({ on: 20, off: 180 });
    expect(shades({ vlcd: 1.5, temperature: 75 })).toEqual({ on: 20, off: 180 });
  });

  it.each(["pcf8833", "pcf8811"])("is undone by toRaw, where the %s drives it perfectly", async (name) => {
    const { spec } = definitions[name];
    const { width, height, kind } = spec.geometry;
    const chip = await started(definitions[name], testCard(width, height, { colour: kind === "colour" }));
    const drive = chip.drive();
    const [threshold, saturation] = [0, drive.greyLevels - 1].map((level) => levelRms(drive, level));
    const view = { look: "glass", module: { name: "m", crystal: { threshold, saturation } } };
    const raw = toRaw(render(chip, view), spec, view);
    const errors = chip.picture().data.map((value, at) => Math.abs(value - raw.data[at]));
    // Levels are 17 apart at the least, so each rounds back to itself.
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(17 / 2);
  });

  it("is faint at too low a voltage, and dark at too high a one", () => {
    expect(shades({ vlcd: 1.7 }).on).toBeGreaterThan(180);
    expect(shades({ vlcd: 5.3 }).off).toBeLessThan(20);
  });
});

describe("poor contrast", () => {
  const check = (modeSet, vlcd, glass = module) =>
    poorContrast(pce85133aug, segmentDriver(modeSet, [], { vlcd }), glass);

  it("is not found at the right voltage, without a crystal, or with the display off", () => {
    expect(check(QUARTER_THIRD, 3)).toBeUndefined();
    expect(check(QUARTER_THIRD, 5, plainModule(pce85133aug.spec))).toBeUndefined();
    expect(check(0xc0, 5)).toBeUndefined();
  });

  it("says what on and off get, and which VLCD to supply", () => {
    const { code, severity, message, hint } = check(QUARTER_THIRD, 5.1);
    expect([code, severity]).toEqual(["poor-contrast", "warning"]);
    expect(message).toMatch(
      /on get 2.94 V RMS .* off 1.70 V.* between 1.00 V and 1.73 V, so every pixel looks on/,
    );
    expect(hint).toMatch(/^Supply a VLCD of 3.00 V/);
    expect(check(STATIC, 1.1).message).toContain("faint");
  });

  it("says so when no voltage would do", () => {
    const shallow = { name: "m", crystal: { threshold: 0.8, saturation: 3 } };
    // Table 12 gives a ratio of 1.528 for 1:4 drive at 1/2 bias.
    expect(check(QUARTER_HALF, 3, shallow).hint).toMatch(
      /^No voltage gives enough contrast.* 1.528 times the voltage of an off pixel/,
    );
  });

  it("says so when the voltage is out of reach", () => {
    const stiff = { name: "m", crystal: { threshold: 4, saturation: 4 * Math.sqrt(3) } };
    expect(check(QUARTER_THIRD, 3, stiff).hint).toMatch(/needs a higher VLCD .* The nearest is 5.50 V/);
  });

  it.each(["pcf8833", "pcf8832", "pcf8813", "pcf8811"])(
    "on the %s is cured by the bytes of its hint",
    async (name) => {
      const definition = definitions[name];
      const chip = await started(definition);
      const drive = chip.drive();
      const [threshold, saturation] = [0, drive.greyLevels - 1].map((level) => 0.85 * levelRms(drive, level));
      const glass = { name: "m", crystal: { threshold, saturation } };
      const before = chip.snapshot();
      const { hint } = poorContrast(definition, chip, glass);
      expect(chip.snapshot()).toEqual(before);

      for (const [text] of hint.matchAll(/\((0x[0-9A-F]{2} ?)+\)/g)) {
        const bytes = Uint8Array.from(text.match(/0x../g), Number);
        const commandBytes = chip.spec.style === "data-parameters" ? 1 : bytes.length;
        chip.send({ command: bytes.subarray(0, commandBytes), data: bytes.subarray(commandBytes) });
      }
      expect(poorContrast(definition, chip, glass)).toBeUndefined();
    },
  );
});
