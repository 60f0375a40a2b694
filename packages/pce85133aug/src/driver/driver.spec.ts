import type { BusEvent } from "@lcdkit/core";
import { Pce85133augDriver, type Pce85133augDriverOptions } from "@lcdkit/pce85133aug/driver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Bench, driveModes, figure4, lit } from "../chip.fixture.js";

async function started(options: Pce85133augDriverOptions = {}) {
  const bench = new Bench({ pins: options.pins });
  const driver = new Pce85133augDriver(bench, { pixelOn: "bright", ...options });
  await driver.start();
  bench.writes = [];
  return { bench, driver, chip: bench.chip };
}

function pictureOf(height: number, pixels: readonly number[]) {
  const data = new Uint8Array(80 * height);
  for (const pixel of pixels) data[pixel] = 255;
  return { width: 80, height, data };
}

describe("start and stop", () => {
  test("follow 6.4: the bus, the mode with E=0, banks, pointer, data, then E=1", async () => {
    const bench = new Bench();
    const driver = new Pce85133augDriver(bench);
    await driver.start();
    await driver.stop();
    expect(bench.writes).toEqual(["00 C0 F8 E0 00", `40${" 00".repeat(40)}`, "00 C8", "00 C0"]);
  });

  test("open with an empty transfer to address 0, which need not be acknowledged", async () => {
    const transfers: (readonly BusEvent[])[] = [];
    const bench = new Bench();
    const transfer = (events: readonly BusEvent[]) => {
      if (transfers.push(events) === 1) throw new Error("No acknowledge.");
      return bench.transfer(events);
    };
    await new Pce85133augDriver({ interface: "i2c", transfer }).start();
    expect(transfers[0]).toEqual([{ kind: "i2c-start", address: 0, read: false }, { kind: "i2c-stop" }]);
    expect(bench.chip.findings()).toEqual([]);
  });
});

describe("options", () => {
  test.each(driveModes)("a layout for %s drive sets the mode and the picture's height", async (mode) => {
    const { chip, driver } = await started({ layout: figure4(mode) });
    expect(chip.state()).toMatchObject({ driveMode: mode, bias: "1/3" });
    expect(driver.height).toBe(driveModes.indexOf(mode) + 1);
  });

  test("a mode, a bias and an address pin that are given are used", async () => {
    const { chip } = await started({
      layout: figure4("1:2"),
      driveMode: "1:3",
      bias: "1/2",
      pins: { SA0: 1 },
    });
    expect(chip.state()).toMatchObject({ driveMode: "1:3", bias: "1/2", displayOn: true });
  });

  const icon = (name: string, segment: number) => ({ name, segment, backplane: 0 });
  test.each([
    [{ driveMode: "1:8" }, "driveMode must be one of"],
    [{ bias: "1/4" }, "bias must be one of"],
    [
      { driveMode: "1:3", layout: figure4("1:4") },
      "backplane of stroke dp of digit 1 must be a whole number from 0 to 2, not 3",
    ],
    [
      { layout: { digits: [], icons: [icon("bell", 80)] } },
      'segment of icon "bell" must be a whole number from 0 to 79',
    ],
    [{ layout: { digits: [], icons: [icon("a", 1), icon("b", 1)] } }, "both on S1 and BP0"],
    [{ driveMode: "1:2", visible: { x: 0, y: 0, width: 80, height: 4 } }, "80 x 2 pixels of 1:2 drive"],
  ])("what cannot work is refused (%#)", (options, message) => {
    expect(() => new Pce85133augDriver(new Bench(), options as Pce85133augDriverOptions)).toThrow(message);
  });
});

describe.each(driveModes)("in %s drive", (driveMode) => {
  const height = driveModes.indexOf(driveMode) + 1;
  const names = (pixels: readonly number[]) =>
    pixels.map((at) => `S${at % 80}/${Math.floor(at / 80)}`).sort();

  test("every picture of a series is shown, with no finding", async () => {
    const series = fc.array(fc.uniqueArray(fc.nat(80 * height - 1), { size: "medium" }), { maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(series, async (pictures) => {
        const { driver, chip } = await started({ driveMode });
        for (const pixels of pictures) {
          await driver.draw(pictureOf(height, pixels));
          expect(lit(chip.picture()).sort()).toEqual(names(pixels));
        }
        expect(chip.findings()).toEqual([]);
      }),
      { numRuns: 30 },
    );
  });

  test("any one pixel costs one data byte, and the same picture again costs nothing", async () => {
    for (let pixel = 0; pixel < 80 * height; pixel++) {
      const { driver, bench, chip } = await started({ driveMode });
      await driver.draw(pictureOf(height, [pixel]));
      await driver.draw(pictureOf(height, [pixel]));
      expect(bench.writes.join(" / ")).toMatch(
        height > 2 ? /^80 E0 80 .. 40 ..$/ : /^80 E0 80 .. 40 .. \/ 00 F.$/,
      );
      expect(lit(chip.picture())).toEqual(names([pixel]));
    }
  });

  test("after a start or a draw broke off at any byte, the next draw puts all right", async () => {
    for (let bytes = 0, broke = true; broke; bytes++) {
      const bench = new Bench();
      const driver = new Pce85133augDriver(bench, { driveMode, pixelOn: "bright" });
      bench.breakAfter = bytes;
      const calls = await Promise.allSettled([driver.start(), driver.draw(pictureOf(height, [1, 70]))]);
      broke = calls.some(({ status }) => status === "rejected");
      expect(broke).toBe(bench.breakAfter < 0);
      bench.breakAfter = Number.POSITIVE_INFINITY;
      for (const pixel of [5, 6, 7]) {
        await driver.draw(pictureOf(height, [pixel]));
        expect(lit(bench.chip.picture())).toEqual([`S${pixel}/0`]);
      }
      // The break itself may have parted a control byte from its byte.
      expect(bench.chip.findings().filter(({ code }) => code !== "incomplete-command")).toEqual([]);
    }
  });
});

describe.each(["static", "1:2"] as const)("the banks of %s drive", (driveMode) => {
  const height = driveModes.indexOf(driveMode) + 1;

  test("take the glass from one whole picture straight to the next", async () => {
    const { driver, bench } = await started({ driveMode });
    bench.forget();
    for (const x of [1, 2, 3]) await driver.draw(pictureOf(height, [x, 70 + x]));
    expect(bench.seen).toEqual(["", "S1/0 S71/0", "S2/0 S72/0", "S3/0 S73/0"]);
  });

  test("never show a half-written picture, even when transfers break off", async () => {
    for (let bytes = 0; bytes < 36; bytes++) {
      const { driver, bench } = await started({ driveMode });
      bench.forget();
      for (const x of [1, 2, 3]) {
        bench.breakAfter = x === 3 ? Number.POSITIVE_INFINITY : x === 1 ? 7 : bytes;
        await Promise.allSettled([driver.draw(pictureOf(height, [x, 70 + x]))]);
      }
      expect(bench.seen.filter((picture) => picture !== "S2/0 S72/0")).toEqual(["", "S3/0 S73/0"]);
    }
  });
});

test("setDisplayOn blinks the glass, and drawing meanwhile leaves it blank", async () => {
  const { driver, chip } = await started();
  await driver.setDisplayOn(false);
  await driver.draw(pictureOf(4, [3]));
  expect(chip.display().on).toBe(false);
  await driver.setDisplayOn(true);
  expect(lit(chip.picture())).toEqual(["S3/0"]);
});
