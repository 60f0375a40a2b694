import { createPicture } from "@lcdkit/core";
import { modulePresets, render, wiringOf } from "@lcdkit/glass";
import { Ssd1306, spec } from "@lcdkit/ssd1306";
import { Ssd1306Driver } from "@lcdkit/ssd1306/driver";
import { expect, it } from "vitest";
import { codes, lit } from "../chip.fixture.js";

async function onModule(name, options) {
  const module = modulePresets[name];
  const chip = new Ssd1306({ panel: wiringOf(module, spec) });
  const driver = new Ssd1306Driver(chip, { pixelOn: "bright", ...options });
  const picture = createPicture(driver.width, driver.height);
  picture.data.fill(255, 4 * (2 * driver.width + 3), 4 * (2 * driver.width + 4));
  await driver.start(picture);
  return { chip, driver, seen: () => lit({ picture: () => render(chip, { look: "pixels", module }) }) };
}

it.each([
  ["oled-128x64", 64],
  ["oled-128x32", 32],
])("draws upright on the %s", async (module, height) => {
  const { chip, driver, seen } = await onModule(module, { module });
  expect([driver.width, driver.height, seen(), codes(chip)]).toEqual([128, height, ["3,2"], []]);
});

it("scrolls and inverts", async () => {
  const { driver, seen } = await onModule("oled-128x64");
  await driver.scroll(5);
  expect(seen()).toEqual(["3,61"]);
  await driver.setInverted(true);
  expect(seen()).toHaveLength(128 * 64 - 1);
});

it("leaves the pump off on a panel with its own supply", async () => {
  expect((await onModule("oled-128x64", { vlcd: 12 })).chip.state().chargePump).toBe(false);
});

it("refuses an unknown module, and scrolling on 32 rows", async () => {
  expect(() => new Ssd1306Driver(new Ssd1306(), { module: "oled-1.3" })).toThrow(
    "oled-128x64 or oled-128x32",
  );
  const { driver } = await onModule("oled-128x32", { module: "oled-128x32" });
  await expect(driver.scroll(1)).rejects.toThrow(RangeError);
});
