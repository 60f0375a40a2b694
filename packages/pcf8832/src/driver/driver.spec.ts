import {
  type BusEvent,
  createPicture,
  hexBytes,
  type InterfaceName,
  levelRms,
  type Picture,
  pixelAt,
  wireBytes,
} from "@lcdkit/core";
import { Pcf8832 } from "@lcdkit/pcf8832";
import { Pcf8832Driver, type Pcf8832DriverOptions } from "@lcdkit/pcf8832/driver";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faultsOf } from "../chip.fixture.js";

const ninths = [0, 57, 85, 113, 142, 170, 198, 255];
const sevenths = [0, 36, 73, 109, 146, 182, 219, 255];

function paint(colourAt: (x: number, y: number) => number[]) {
  const picture = createPicture(128, 160);
  for (let pixel = 0; pixel < 128 * 160; pixel++)
    picture.data.set(colourAt(pixel % 128, pixel >> 7), pixel * 4);
  return picture;
}

const noise = (shades: number[]) =>
  paint((x, y) =>
    [5, 11, 17].map(
      (shift) => shades[(Math.imul(x * 163 + y + 1, (x + y * 131) * 40503 + 1) >>> shift) & 7] ?? 0,
    ),
  );
const rowNumbers = paint((_, y) => [y >> 6, (y >> 3) & 7, y & 7].map((level) => ninths[level] ?? 0));
const shows = (chip: Pcf8832, { data }: Picture) =>
  chip.picture().data.every((value, at) => value === data[at]);

/** A driver on a chip, through a bus that keeps the last transfer and can break off after so many bytes. */
function wire(name: InterfaceName = "spi4", options: Pcf8832DriverOptions = {}) {
  const chip = new Pcf8832({
    interface: name,
    pins: options.pins,
    vdd: options.vdd,
    dividerRatio: options.dividerRatio,
  });
  const bus = {
    interface: name,
    last: [] as readonly BusEvent[],
    budget: Number.POSITIVE_INFINITY,
    transfer(events: readonly BusEvent[]) {
      let left = bus.budget;
      [bus.last, bus.budget] = [events, Number.POSITIVE_INFINITY];
      for (const event of events) {
        if (left <= 0) throw new Error("The bus broke.");
        chip.send("bytes" in event ? { ...event, bytes: event.bytes.subarray(0, left) } : event);
        left -= "bytes" in event ? event.bytes.length : 0;
      }
      return new Uint8Array(0);
    },
  };
  return { chip, bus, driver: new Pcf8832Driver(bus, options) };
}

async function started(first?: Picture, name?: InterfaceName, options?: Pcf8832DriverOptions) {
  const wired = wire(name, options);
  await wired.driver.start(first);
  return wired;
}

describe("start and stop", () => {
  it("resets, sends Table 5, writes the RAM, powers up and only then switches on", async () => {
    const { bus, chip } = await started();
    const steps = bus.last.flatMap((event) =>
      event.kind === "command" ? hexBytes(event.bytes) : event.kind,
    );
    const order = steps.filter((step) => step !== "deselect").join(" / ");
    expect(order).toMatch(
      /^reset \/ wait \/ BF 3F \/ wait \/ 85 06 \/ A2 00 .* data \/ 81 00 \/ wait \/ 84 01$/,
    );
    expect([chip.display().vlcd, chip.findings()]).toEqual([37.02, []]);
  });

  it("switches off before it powers down, also from inverse video", async () => {
    const { bus, driver } = await started();
    await driver.setInverted(true);
    await driver.stop();
    expect(bus.last.flatMap((event) => ("bytes" in event ? hexBytes(event.bytes) : []))).toEqual([
      "84 00",
      "81 01",
    ]);
  });

  it("reaches the voltage asked for through any trim and divider", async () => {
    const { chip } = await started(undefined, "spi4", {
      vlcd: 40,
      pins: { TP4: 1 },
      dividerRatio: 12,
      vdd: 2.4,
    });
    expect(Math.abs(chip.display().vlcd - 40)).toBeLessThan(0.09);
    expect(chip.findings()).toEqual([]);
  });
});

describe("blue", () => {
  it.each<[InterfaceName, Pcf8832DriverOptions]>([
    ["spi4", {}],
    ["i2c", { pins: { SA1: 1 } }],
    ["spi3", { greyScale: "7-frame" }],
    ["6800", { pins: { PS2: 1, PS0: 1 } }],
  ])("has all eight levels for a picture that lies on the chip's, on %s with %j", async (name, options) => {
    const picture = noise(options.greyScale ? sevenths : ninths);
    const { chip, driver } = await started(picture, name, options);
    expect(shows(chip, picture)).toBe(true);
    picture.data.fill(255, 400, 440);
    await driver.draw(picture);
    expect([shows(chip, picture), chip.findings()]).toEqual([true, []]);
  });

  it("is dithered to four even levels for other pictures, which cost one set of addresses", async () => {
    const { chip, bus, driver } = await started();
    await driver.draw(paint((x) => [255, 0, 2 * x]));
    const blues = chip.picture().data.filter((_, at) => at % 4 === 2);
    expect(new Set(blues)).toEqual(new Set([0, 85, 170, 255]));
    expect(wireBytes(bus.last)).toBe(5 + 128 * 160);
  });

  it("costs one register each way for a patch of another level", async () => {
    const { bus, driver } = await started();
    await driver.draw(paint((x, y) => [0, 0, x < 8 && y < 8 ? 57 : 0]));
    expect(wireBytes(bus.last)).toBe(2 + 5 + 64 + 2);
  });
});

describe("settings", () => {
  it("moves the contrast from where it started, past the limit too", async () => {
    const { chip, driver } = await started();
    await driver.setContrast(60);
    expect(chip.display().vlcd).toBeCloseTo(37.02 + 60 * 0.21);
    await driver.setContrast(-2);
    expect(chip.display().vlcd).toBeCloseTo(36.6);
  });

  it("keeps what is set during sleep for waking", async () => {
    const { chip, driver } = await started();
    await Promise.all([driver.sleep(), driver.setInverted(true)]);
    expect(faultsOf(chip)).toEqual(["display-asleep"]);
    await driver.wake();
    expect([pixelAt(chip.picture(), 0, 0), chip.findings()]).toEqual([[255, 255, 255], []]);
  });

  it("scrolls with one register once the area is set", async () => {
    const { chip, bus, driver } = await started(rowNumbers);
    await driver.scroll(3);
    await driver.scroll(-1);
    expect(wireBytes(bus.last)).toBe(2);
    expect(pixelAt(chip.picture(), 0, 0)).toEqual(pixelAt(rowNumbers, 0, 159));
  });

  it("keeps fixed rows at both ends still", async () => {
    const { chip, driver } = await started(rowNumbers);
    await driver.scroll(12, { top: 8, bottom: 8 });
    const picture = chip.picture();
    expect([7, 8, 140, 152].map((y) => pixelAt(picture, 0, y))).toEqual(
      [7, 20, 8, 152].map((y) => pixelAt(rowNumbers, 0, y)),
    );
  });

  it("blanks the hidden rows before they scroll in", async () => {
    const { chip, driver } = await started(rowNumbers);
    await driver.scroll(9, { top: 8 });
    const picture = chip.picture();
    expect([pixelAt(picture, 0, 158), pixelAt(picture, 0, 159)]).toEqual([
      [0, 0, 0],
      pixelAt(rowNumbers, 0, 8),
    ]);
    expect(chip.findings()).toEqual([]);
  });

  it("keeps off pixels at their voltage in partial mode, and pauses scrolling", async () => {
    const { chip, driver } = await started();
    await driver.scroll(5);
    const before = chip.state();
    await driver.setPartial([
      { start: 8, end: 15 },
      { start: 100, end: 107 },
    ]);
    expect(chip.drive().selectedRows).toHaveLength(16);
    await driver.setPartial({ start: 120, end: 152 });
    expect([chip.drive().selectedRows.length, chip.findings()]).toEqual([33, []]);
    expect(Math.abs(levelRms(chip.drive(), 0) - 2.011)).toBeLessThan(0.01);
    await driver.setPartial(undefined);
    expect(chip.state()).toMatchObject({
      partial: false,
      scrolling: true,
      voltage: before.voltage,
      columnVoltage: 5,
    });
  });

  it("rejects bad arguments by name and range", async () => {
    const { driver } = wire();
    await expect(driver.setContrast(94)).rejects.toThrow("steps must be a whole number from -162 to 93");
    await expect(driver.scroll(0.5)).rejects.toThrow("lines must be a whole number");
    await expect(driver.scroll(1, { top: 8, bottom: 152 })).rejects.toThrow(
      "bottom must be a whole number from 0 to 151",
    );
    await expect(driver.setPartial({ start: 8, end: 14 })).rejects.toThrow(
      "end must be a whole number from 15 to 159",
    );
    await expect(
      driver.setPartial([
        { start: 8, end: 15 },
        { start: 15, end: 20 },
      ]),
    ).rejects.toThrow("the second start");
    expect(() => wire("spi4", { vlcd: 60 })).toThrow("vlcd must be from 2 to 57.05");
    expect(() => wire("spi4", { vdd: 1.5 })).toThrow("vdd must be from 2.4 to 3.5");
    expect(() => wire("spi4", { greyScale: "8-frame" as never })).toThrow(
      "greyScale must be one of 7-frame, 9-frame",
    );
  });
});

it("puts picture and settings right with the draw after a transfer that broke off", async () => {
  const buses = fc.constantFrom<InterfaceName>("spi4", "spi3", "i2c", "8080");
  const calls = fc.constantFrom<(driver: Pcf8832Driver) => Promise<void>>(
    (driver) => driver.start(),
    (driver) => driver.draw(paint((x, y) => [0, 0, y > 0 ? 0 : (ninths[x & 7] ?? 0)])),
    (driver) => driver.setContrast(50),
    (driver) => driver.setPartial({ start: 16, end: 47 }),
    (driver) => driver.scroll(20, { top: 8 }),
  );
  await fc.assert(
    fc.asyncProperty(buses, calls, fc.nat(24), async (name, call, budget) => {
      const options = { pins: { PS2: 1 } } as const;
      const [sound, broken] = [
        await started(undefined, name, options),
        await started(undefined, name, options),
      ];
      broken.bus.budget = budget;
      await Promise.allSettled([call(sound.driver), call(broken.driver)]);
      broken.bus.budget = Number.POSITIVE_INFINITY;
      await Promise.all([sound.driver.draw(rowNumbers), broken.driver.draw(rowNumbers)]);
      const window = { columnStart: 0, columnEnd: 0, rowStart: 0, rowEnd: 0 };
      expect({ ...broken.chip.state(), ...window }).toEqual({ ...sound.chip.state(), ...window });
      expect(shows(broken.chip, sound.chip.picture())).toBe(true);
    }),
    { numRuns: 10 },
  );
});
