import { createPicture, pixelAt, wireBytes } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  cut,
  eachChip,
  firstDifference,
  interfacesOf,
  noisePicture,
  randomNumbers,
  scribble,
  started,
} from "./traffic.fixture.js";

function turnedClockwise(picture, degrees) {
  if (degrees === 0) return picture;
  const turned = createPicture(picture.height, picture.width);
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++)
      turned.data.set(pixelAt(picture, x, y), (x * turned.width + (picture.height - 1 - y)) * 4);
  }
  return turnedClockwise(turned, degrees - 90);
}

const complaints = (chip) => chip.findings().filter(({ severity }) => severity !== "info");

describe.each(eachChip)("the driver of the $title", ({ definition, spec }) => {
  const anyPatch = fc.record({
    x: fc.nat(140),
    y: fc.nat(spec.geometry.height),
    width: fc.nat(40),
    height: fc.nat(40),
  });
  const anyDraws = fc.array(fc.array(anyPatch, { maxLength: 6 }), { minLength: 1, maxLength: 3 });
  const cases = interfacesOf(spec).flatMap((name) =>
    [0, 90, 180, 270].map((rotation) => ({ name, rotation })),
  );

  it.each(cases)(
    "shows the last of any draws on $name, turned by $rotation, with no complaint",
    async ({ name, rotation }) => {
      const showsTheLast = fc.asyncProperty(anyDraws, fc.nat(), async (draws, seed) => {
        const { chip, driver } = await started(definition, { interface: name }, { rotation });
        const random = randomNumbers(seed);
        const picture = noisePicture(spec, driver, seed);
        // Not awaited one by one, and all on one buffer: the calls must queue, and each must take its own copy.
        const calls = [driver.draw(picture)];
        for (const patches of draws) {
          for (const patch of patches) scribble(spec, picture, random, patch);
          calls.push(driver.draw(picture));
        }
        await Promise.all(calls);
        expect(firstDifference(chip.picture(), turnedClockwise(picture, rotation))).toBeUndefined();
        expect(complaints(chip)).toEqual([]);
      });
      await fc.assert(showsTheLast, { numRuns: 2 });
    },
  );

  /** A driver whose next transfer can be made to break off after some bytes. */
  async function onFlakyBus(name) {
    const chip = definition.create({ interface: name });
    const bus = { breakAfter: undefined, sent: 0 };
    const transfer = async (events) => {
      const { breakAfter } = bus;
      bus.sent += wireBytes(events);
      bus.breakAfter = undefined;
      if (breakAfter === undefined) return chip.transfer(events);
      chip.transfer(cut(events, [1]).slice(0, breakAfter));
      throw new Error("The bus is down.");
    };
    const driver = definition.createDriver({ interface: name, transfer }, { pixelOn: "bright" });
    await driver.start();
    const costOf = async (picture) => {
      bus.sent = 0;
      await driver.draw(picture);
      return bus.sent;
    };
    return { chip, driver, bus, costOf };
  }

  it.each(interfacesOf(spec))(
    "passes a failure on %s to the caller, and then repaints everything",
    async (name) => {
      const { chip, driver, bus } = await onFlakyBus(name);
      const picture = noisePicture(spec, driver, 1);
      for (const breakAfter of [0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 21]) {
        bus.breakAfter = breakAfter;
        await expect(driver.draw(noisePicture(spec, driver, 2 + breakAfter))).rejects.toThrow(
          "The bus is down.",
        );
        await driver.draw(picture);
        expect(firstDifference(chip.picture(), picture), `after ${breakAfter} events`).toBeUndefined();
      }
    },
  );

  it.each(interfacesOf(spec))(
    "sends nothing for no change on %s, and never more than a full frame",
    async (name) => {
      const { driver, costOf } = await onFlakyBus(name);
      let fullFrame = 0;
      const fresh = definition.createDriver({
        interface: name,
        transfer: (events) => {
          fullFrame += wireBytes(events);
        },
      });
      const picture = noisePicture(spec, driver, 3);
      await fresh.draw(picture);
      expect(await costOf(picture)).toBeLessThanOrEqual(fullFrame);
      expect(await costOf(picture)).toBe(0);
      const random = randomNumbers(4);
      for (let speck = 0; speck < 300; speck++)
        scribble(spec, picture, random, {
          x: random(driver.width),
          y: random(driver.height),
          width: 1,
          height: 1,
        });
      expect(await costOf(picture)).toBeLessThanOrEqual(fullFrame);
      picture.data.set(picture.data.subarray(0, 3).map((value) => 255 - value));
      expect(await costOf(picture)).toBeLessThan(20);
    },
  );

  it("dithers a mid grey to the right mean, and takes grey and RGB data as it takes RGBA", async () => {
    const { chip, driver } = await started(definition);
    const { width, height } = driver;
    const pictures = [];
    for (const samples of [[100], [100, 255], [100, 100, 100], [100, 100, 100, 255]]) {
      await driver.draw({
        width,
        height,
        data: Uint8Array.from(
          { length: width * height * samples.length },
          (_, at) => samples[at % samples.length],
        ),
      });
      pictures.push(chip.picture());
    }
    const reds = pictures[0].data.filter((_, at) => at % 4 === 0);
    expect(Math.abs(reds.reduce((sum, red) => sum + red, 0) / reds.length - 100)).toBeLessThan(5);
    for (const picture of pictures) expect(firstDifference(picture, pictures[0])).toBeUndefined();
  });

  it("sleeps and wakes with its picture, and with what was drawn meanwhile", async () => {
    const { chip, driver } = await started(definition);
    const picture = noisePicture(spec, driver, 5);
    await driver.sleep();
    expect(chip.display().on).toBe(false);
    await driver.draw(picture);
    await driver.wake();
    expect(firstDifference(chip.picture(), picture)).toBeUndefined();
    expect(complaints(chip)).toEqual([]);
  });

  it("takes every contrast in its range without an error, and refuses the next", async () => {
    const { chip, driver } = await started(definition);
    const [lowest, highest] = driver.contrastRange;
    await driver.setContrast(lowest);
    const faint = chip.state();
    await driver.setContrast(highest);
    expect(JSON.stringify(chip.state()) !== JSON.stringify(faint)).toBe(highest > lowest);
    expect(chip.findings().filter(({ severity }) => severity === "error")).toEqual([]);
    await expect(driver.setContrast(highest + 1)).rejects.toThrow(RangeError);
  });

  it("refuses a picture of the wrong size, and leaves the display off after stop", async () => {
    const { chip, driver } = await started(definition);
    await expect(driver.draw(createPicture(3, 3))).rejects.toThrow(
      `must be ${spec.geometry.width} x ${spec.geometry.height}, not 3 x 3`,
    );
    await driver.stop();
    expect(chip.display().on).toBe(false);
  });
});
