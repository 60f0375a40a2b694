import { createPicture } from "@lcdkit/core";
import { modulePresets, render, wiringOf } from "@lcdkit/glass";
import { Sh1106, spec } from "@lcdkit/sh1106";
import { Sh1106Driver } from "@lcdkit/sh1106/driver";
import { expect, it } from "vitest";
import { codes, lit } from "../chip.fixture.js";

async function onModule(name, options) {
  const module = modulePresets[name];
  const chip = new Sh1106({ panel: wiringOf(module, spec) });
  const driver = new Sh1106Driver(chip, { pixelOn: "bright", ...options });
  const picture = createPicture(driver.width, driver.height);
  picture.data.fill(255, 4 * (2 * driver.width + 3), 4 * (2 * driver.width + 4));
  await driver.start(picture);
  return { chip, driver, seen: () => lit({ picture: () => render(chip, { look: "pixels", module }) }) };
}

it("draws upright on the middle 128 columns", async () => {
  const { chip, driver, seen } = await onModule("oled-1.3");
  expect([driver.width, driver.height, seen(), codes(chip)]).toEqual([128, 64, ["3,2"], []]);
});

it("counts a visible area from the panel, not from the RAM", async () => {
  const { seen } = await onModule("oled-1.3", { visible: { x: 10, y: 20, width: 8, height: 8 } });
  expect(seen()).toEqual(["13,22"]);
});
