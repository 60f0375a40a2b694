import { levelRms } from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { definition } from "@lcdkit/pcf8811/definition";
import { Pcf8811Driver, type Pcf8811DriverOptions } from "@lcdkit/pcf8811/driver";
import { describe, expect, it } from "vitest";
import { codes } from "../chip.fixture.js";

/** Starts a model with one lit pixel in column 0 of each of some rows. */
async function started(options: Pcf8811DriverOptions, rows = [0], surroundings = {}) {
  const chip = new Pcf8811({ pins: options.pins, ...surroundings });
  const driver = new Pcf8811Driver(chip, { pixelOn: "bright", ...options });
  const { width, height } = driver;
  const data = new Uint8Array(width * height);
  for (const row of rows) data[row * width] = 255;
  await driver.start({ width, height, data });
  const litRows = () =>
    Array.from({ length: 80 }, (_, y) => y).filter((y) => chip.picture().data[y * 128 * 4]);
  return { chip, driver, litRows };
}

describe("a chip that DS0 straps for 64 rows", () => {
  const pins = { DS0: 0 } as const;

  it("is driven at 1:64, with pixels that are off at the usual voltage", async () => {
    const { chip, driver, litRows } = await started({ pins }, [63, 64]);
    expect([chip.state().activeRows, litRows(), codes(chip)]).toEqual([64, [63], []]);
    // 7.5 V / 4.472 (Equation 3).
    expect(levelRms(chip.drive(), 0)).toBeCloseTo(1.677, 2);
    await driver.setPartial({ start: 0, end: 15 });
    await driver.setPartial(undefined);
    await driver.scroll(8);
    expect([chip.state().activeRows, litRows()]).toEqual([64, [55]]);
  });

  it("gets a plan for 1:64", () => {
    const plan = definition.planVoltage({ threshold: 1.9, temperature: 25, vdd: 3, pins });
    expect([plan.multiplex, plan.target]).toEqual([64, expect.closeTo(1.9 * 4.276, 2)]);
  });
});

describe("the driver's options", () => {
  it("set the frame rate and the temperature coefficient, and keep the voltage at 25 C", async () => {
    const { chip } = await started({ frameRate: "40Hz", temperatureCoefficient: 6, vlcd: 8 });
    expect(chip.state().temperatureCoefficient).toBe(6);
    expect(chip.display()).toMatchObject({ frameRate: 40, vlcd: expect.closeTo(8, 1.5) });
  });

  it("keep the steepest coefficient within the rating in the cold", async () => {
    const { chip, driver } = await started({ temperatureCoefficient: 7 }, [0], { temperature: -40 });
    await driver.setContrast(driver.contrastRange[1]);
    expect([chip.display().vlcd > 8.95, codes(chip)]).toEqual([true, []]);
  });

  it("keep the icon row still while the rest scrolls or is switched off", async () => {
    const { chip, driver, litRows } = await started({ iconRow: true }, [0, 79]);
    await driver.scroll(1);
    expect(litRows()).toEqual([78, 79]);
    await driver.setPartial({ start: 0, end: 20 });
    await driver.scroll(16);
    expect([chip.state().activeRows, litRows(), codes(chip)]).toEqual([32, [16, 79], []]);
    await expect(driver.scroll(8)).rejects.toThrow(RangeError);
  });

  it("leave the generator off for a supply from outside", async () => {
    const { chip, driver, litRows } = await started({ outsideSupply: true }, [5], { vlcd: 8.2 });
    expect([chip.state().generator, chip.display().vlcd, litRows(), codes(chip)]).toEqual([
      "off",
      8.2,
      [5],
      [],
    ]);
    await expect(driver.setContrast(0)).rejects.toThrow("own charge pump");
  });

  it.each<[Pcf8811DriverOptions, RegExp]>([
    [{ temperatureCoefficient: 8 }, /temperatureCoefficient must be/],
    [{ temperatureCoefficient: 7, vdd: 2 }, /2\.4 V or more/],
    [{ iconRow: true, pins: { EXT: 0 } }, /extended command set/],
  ])("refuse %j", (options, message) => {
    expect(() => new Pcf8811Driver(new Pcf8811(), options)).toThrow(message);
  });
});
