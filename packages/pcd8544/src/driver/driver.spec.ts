import { createPicture, hexBytes } from "@lcdkit/core";
import { Pcd8544 } from "@lcdkit/pcd8544";
import { Pcd8544Driver } from "@lcdkit/pcd8544/driver";
import { expect, it } from "vitest";
import { faults, lit } from "../chip.fixture.js";

async function started(options, surroundings) {
  const chip = new Pcd8544(surroundings);
  const sent = [];
  chip.listen(({ command, bytes }) => sent.push(command.data ? `[${command.data.length}]` : hexBytes(bytes)));
  const driver = new Pcd8544Driver(chip, { pixelOn: "bright", ...options });
  await driver.start();
  return { chip, driver, sent };
}

it("sets the usual contrast and clears the RAM before it powers up", async () => {
  const { sent } = await started();
  expect(sent.join(" ")).toBe("25 06 13 C0 24 80 40 [504] 20 0C");
});

it("writes a narrow strip down the banks in one run", async () => {
  const { driver, sent } = await started();
  const picture = createPicture(84, 48);
  for (let y = 0; y < 48; y++) picture.data.fill(255, (y * 84 + 5) * 4, (y * 84 + 6) * 4);
  sent.length = 0;
  await driver.draw(picture);
  expect(sent.join(" ")).toBe("22 85 40 [6] 20");
});

it("inverts", async () => {
  const { chip, driver } = await started();
  await driver.setInverted(true);
  expect(lit(chip)).toHaveLength(84 * 48);
});

it("stays below 8.5 V at -25 C, and refuses a voltage that would not", async () => {
  const { chip, driver } = await started({}, { temperature: -25 });
  await driver.setContrast(driver.contrastRange[1]);
  expect(chip.display().vlcd).toBeCloseTo(3.06 + 75 * 0.06 + 52 * 0.017, 6);
  expect(faults(chip)).toEqual([]);
  await expect(started({ vlcd: 8.2, temperatureCoefficient: "TC2" })).rejects.toThrow("to 7.59 V with TC2");
  expect((await started({ vlcd: 8.2 })).chip.state().temperatureCoefficient).toBe("TC0");
});
