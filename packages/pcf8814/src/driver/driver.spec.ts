import { createPicture, pixelAt } from "@lcdkit/core";
import { Pcf8814 } from "@lcdkit/pcf8814";
import { Pcf8814Driver } from "@lcdkit/pcf8814/driver";
import { expect, it } from "vitest";

async function started(options = {}) {
  const chip = new Pcf8814({ variant: options.variant, otp: { voltage: 120 } });
  const driver = new Pcf8814Driver(chip, { pixelOn: "bright", ...options });
  await driver.start();
  return { chip, driver };
}

it("keeps the module maker's voltage until it is told another", async () => {
  const { chip, driver } = await started();
  expect(chip.display().vlcd).toBe(6.6);
  await driver.setContrast(10);
  expect(chip.display().vlcd).toBe(7.8);
  expect((await started({ vlcd: 8.1 })).chip.display().vlcd).toBe(8.1);
  await expect(started({ vlcd: 4 })).rejects.toThrow("from 5.00 V to 9.00 V");
});

it.each(["ste2007", "hx1230"])("draws all 68 rows of the %s", async (variant) => {
  const { chip, driver } = await started({ variant });
  const picture = createPicture(96, 68);
  picture.data.fill(255, -4);
  await driver.draw(picture);
  expect([pixelAt(chip.picture(), 95, 67), chip.findings()]).toEqual([[255, 255, 255], []]);
});

it("powers the chip down to sleep", async () => {
  const { chip, driver } = await started();
  await driver.sleep();
  expect(chip.state()).toMatchObject({ displayOn: false, allPixelsOn: true, generatorOn: false });
});
