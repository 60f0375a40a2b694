import { createPicture } from "@lcdkit/core";
import { modulePresets, render, wiringOf } from "@lcdkit/glass";
import { St7565, spec } from "@lcdkit/st7565";
import { definition } from "@lcdkit/st7565/definition";
import { St7565Driver } from "@lcdkit/st7565/driver";
import { expect, it } from "vitest";
import { codes, lit } from "../chip.fixture.js";

async function onModule(name, options) {
  const module = modulePresets[name];
  const chip = new St7565({ panel: wiringOf(module, spec) });
  const driver = new St7565Driver(chip, { pixelOn: "bright", ...options });
  const picture = createPicture(driver.width, driver.height);
  picture.data.fill(255, 4 * (2 * driver.width + 3), 4 * (2 * driver.width + 4));
  await driver.start(picture);
  return { chip, driver, seen: () => lit({ picture: () => render(chip, { look: "pixels", module }) }) };
}

it.each(["lcd-128x64", "dogm128"])("draws upright on the %s, at 9 V", async (module) => {
  const { chip, driver, seen } = await onModule(module, { module });
  expect([driver.width, driver.height, seen(), codes(chip)]).toEqual([128, 64, ["3,2"], []]);
  expect(chip.display().vlcd).toBeCloseTo(9, 1);
});

it("sleeps in power save, with no LCD voltage", async () => {
  const { chip, driver } = await onModule("lcd-128x64");
  await driver.sleep();
  expect([codes(chip), chip.display().vlcd]).toEqual([["display-asleep"], 0]);
});

it("asks for a higher booster ratio only where the supply needs it", async () => {
  const ratioAt = async (vdd) => (await onModule("lcd-128x64", { vdd })).chip.state().boosterRatio;
  expect([await ratioAt(3), await ratioAt(2)]).toEqual(["4x", "5x"]);
});

it("keeps the highest contrast below 13 V at -40 C", async () => {
  const chip = new St7565({ temperature: -40, vdd: 3.3 });
  const driver = new St7565Driver(chip, { vlcd: 11 });
  await driver.start();
  await driver.setContrast(driver.contrastRange[1]);
  expect(chip.display().vlcd).toBeGreaterThan(12.9);
  expect(codes(chip)).toEqual([]);
});

it("never makes a partial update that looks like an offset frame", async () => {
  const chip = new St7565({ panel: wiringOf(modulePresets["lcd-128x64"], spec) });
  const driver = definition.createDriver(chip);
  const picture = createPicture(driver.width, driver.height);
  await driver.start(picture);
  for (const x of [0, 1, 2, 3, 4, 5]) {
    for (const width of [127, 128, driver.width - x]) {
      const start = 4 * ((width % 8) * 8 + x) * driver.width;
      picture.data.fill(255, start + 4 * x, start + 4 * Math.min(x + width, driver.width));
      await driver.draw(picture);
      expect(codes(chip)).toEqual([]);
    }
  }
});
