import { pixelAt } from "@lcdkit/core";
import { commands, St7735 } from "@lcdkit/st7735";
import { definition } from "@lcdkit/st7735/definition";
import { St7735Driver } from "@lcdkit/st7735/driver";
import { describe, expect, it } from "vitest";

const small = { variant: "132x132", visible: { x: 2, y: 3, width: 128, height: 128 } };

/** A driver on a model, showing one red pixel at (5, 20). */
async function started(options = {}, createDriver = (chip) => new St7735Driver(chip, options)) {
  const chip = new St7735({ variant: options.variant });
  const driver = createDriver(chip);
  const { width, height } = driver;
  const data = new Uint8Array(width * height * 3);
  data[(20 * width + 5) * 3] = 255;
  await driver.start({ width, height, data });
  return { chip, driver };
}

describe("the driver", () => {
  it("turns the picture for the common modules, and waits as the datasheet asks", async () => {
    const { chip } = await started();
    expect([pixelAt(chip.picture(), 122, 139), chip.findings()]).toEqual([[255, 0, 0], []]);
    expect(chip.time).toBeCloseTo(0.36);
  });

  it("suits a panel that inverts and has blue first", async () => {
    const { chip, driver } = await started({ inverts: true, swapRedBlue: true });
    expect(pixelAt(chip.picture(), 122, 139)).toEqual([255, 255, 0]);
    await driver.setInverted(true);
    expect(pixelAt(chip.picture(), 122, 139)).toEqual([0, 0, 255]);
  });

  it("gives the tools a raw picture, with the settings that the panel needs", async () => {
    const panel = { columns: [1, 0], rows: [1, 0], inverts: true, swapsRedBlue: true };
    const { chip } = await started({}, (model) => definition.createDriver(model, { panel }));
    expect(pixelAt(chip.picture(), 5, 20)).toEqual([255, 0, 0]);
    expect(chip.state()).toMatchObject({ mirrorX: true, mirrorY: true, inverted: true, swapRedBlue: true });
  });

  it("scrolls, and shows some rows, counted from the top of the panel", async () => {
    const { chip, driver } = await started(small);
    const redRows = () => {
      const picture = chip.picture();
      return Array.from({ length: 128 }, (_, y) => y).filter((y) => pixelAt(picture, 124, 128 - y)[0]);
    };
    const steps = [
      [() => driver.scroll(15), [5]],
      [() => driver.scroll(15, { top: 10, bottom: 8 }), [115]],
      [() => driver.scroll(-1), [21]],
      [() => driver.setPartial({ start: 20, end: 20 }), [20]],
      [() => driver.setPartial({ start: 21, end: 19 }), []],
      [() => driver.scroll(0), [20]],
    ];
    for (const [step, rows] of steps) {
      await step();
      expect([redRows(), chip.findings()]).toEqual([rows, []]);
    }
    await expect(driver.setPartial({ start: 0, end: 128 })).rejects.toThrow("end must be");
  });

  it("sends the module maker's commands", async () => {
    const { chip } = await started({ setUp: [commands.setNormalFrameRate({ normalLinePeriod: 5 })] });
    expect(chip.state().normalLinePeriod).toBe(5);
  });
});
