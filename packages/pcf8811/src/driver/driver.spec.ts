import {
  type BusEvent,
  type ChipOptions,
  type DriverOptions,
  type InterfaceName,
  levelRms,
  wireBytes,
} from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { Pcf8811Driver } from "@lcdkit/pcf8811/driver";
import { describe, expect, it } from "vitest";
import { basic, lit } from "../chip.fixture.js";

function picture(isOn: (x: number, y: number) => boolean) {
  const data = Uint8Array.from({ length: 128 * 80 }, (_, at) => (isOn(at % 128, at >> 7) ? 255 : 0));
  return { width: 128, height: 80, data };
}

const dot = picture((x, y) => x === 3 && y === 20);

/** A driver on a model, through a link that counts bytes and can break off after some. */
function bench(options: ChipOptions & DriverOptions = {}) {
  const chip = new Pcf8811({ ...options, vlcd: undefined });
  const link = {
    interface: chip.interface,
    sent: 0,
    breaksAfter: Number.POSITIVE_INFINITY,
    transfer(events: readonly BusEvent[]) {
      link.sent += wireBytes(events);
      for (const event of events) {
        const length = "bytes" in event ? event.bytes.length : 0;
        chip.send("bytes" in event ? { ...event, bytes: event.bytes.subarray(0, link.breaksAfter) } : event);
        link.breaksAfter -= length;
        if (link.breaksAfter >= 0) continue;
        link.breaksAfter = Number.POSITIVE_INFINITY;
        throw new Error("The link broke.");
      }
      return new Uint8Array(0);
    },
  };
  return { chip, link, driver: new Pcf8811Driver(link, { pixelOn: "bright", ...options }) };
}

async function running(options?: ChipOptions & DriverOptions) {
  const parts = bench(options);
  await parts.driver.start(dot);
  parts.link.sent = 0;
  return parts;
}

describe.each([{ EXT: 1 }, { EXT: 0 }, { VOS4: 1 }] as const)("the driver, with pins %j,", (pins) => {
  it("starts at 7.5 V with its picture, and stops in power-save mode", async () => {
    const { chip, driver } = await running({ pins });
    expect([lit(chip), chip.findings(), chip.display().vlcd]).toEqual([["3,20"], [], expect.closeTo(7.5, 1)]);
    await driver.stop();
    expect(chip.registers).toMatchObject({ asleep: true, displayOn: false, generator: "off" });
  });

  it("steps the contrast up to the rating, with a pump that follows", async () => {
    const { chip, driver } = await running({ pins, vdd: 1.8 });
    const before = chip.display().vlcd;
    await driver.setContrast(42);
    expect([chip.display().vlcd - before, chip.findings()]).toEqual([expect.closeTo(1.26, 1), []]);
    await driver.setContrast(0);
    expect(chip.display().vlcd).toBe(before);
    await expect(driver.setContrast(51)).rejects.toThrow(
      /^steps must be a whole number from -\d+ to (43|50)/,
    );
  });

  it("inverts, and draws while asleep", async () => {
    const { chip, driver } = await running({ pins });
    await Promise.all([driver.setInverted(true), driver.sleep(), driver.draw(picture((x, y) => x + y > 0))]);
    expect(chip.display().on).toBe(false);
    await driver.wake();
    expect([lit(chip), chip.findings()]).toEqual([["0,0"], []]);
  });

  it("scrolls by any number of lines", async () => {
    const { chip, driver } = await running({ pins });
    await driver.scroll(23);
    expect([lit(chip), chip.findings()]).toEqual([["3,77"], []]);
    await expect(driver.scroll(80)).rejects.toThrow("lines must be a whole number from 0 to 79, not 80");
  });

  it("drives a partial display at the same RMS voltage, and scrolls within it", async () => {
    const { chip, driver } = await running({ pins });
    const off = levelRms(chip.drive(), 0);
    await Promise.all([driver.scroll(5), driver.setPartial({ start: 0, end: 25 }), driver.scroll(24)]);
    expect([lit(chip), chip.registers.activeRows, chip.findings()]).toEqual([["3,28"], 32, []]);
    expect(levelRms(chip.drive(), 0)).toBeCloseTo(off, 1);
    await expect(driver.scroll(3)).rejects.toThrow("from 0 to 24 in steps of 8");
    await driver.setPartial(undefined);
    expect([lit(chip), levelRms(chip.drive(), 0)]).toEqual([["3,20"], off]);
  });
});

describe("the driver", () => {
  it("stays within the rating at -40 C, where TC2 adds 2.64 %", async () => {
    const chip = new Pcf8811({ temperature: -40 });
    const driver = new Pcf8811Driver(chip, { vlcd: 8.8 });
    await driver.start();
    expect([chip.display().vlcd, chip.findings()]).toEqual([expect.closeTo(8.76 * 1.0264, 4), []]);
    await expect(driver.setContrast(1)).rejects.toThrow("to 0, not 1");
  });

  it("refuses what the chip cannot do", async () => {
    expect(() => bench({ vlcd: 9.5 })).toThrow("vlcd must be from 3.01 V to 8.80 V, not 9.5");
    expect(() => bench({ vdd: 0.3 })).toThrow("vdd must");
    await expect(bench().driver.setPartial({ start: 8, end: 23 })).rejects.toThrow(
      "start must be a whole number from 0 to 0",
    );
    await expect(bench().driver.setPartial({ start: 0, end: 80 })).rejects.toThrow("end must be");
  });

  it.each<[string, (x: number, y: number) => boolean, number, number]>([
    ["a full frame", () => true, 3 + 1280, 3 + 9 + 1280],
    ["one cell", (x, y) => x >> 3 === 5 && y >> 3 === 4, 3 + 8, 3 + 8],
    ["a tall strip", (x) => x >> 1 === 20, 5 + 20, 30 + 20],
  ])("writes %s with the fewest addresses", async (_, isOn, inExtended, inBasic) => {
    for (const [options, bytes] of [
      [{}, inExtended],
      [basic, inBasic],
    ] as const) {
      const { chip, driver, link } = await running(options);
      const next = picture((x, y) => isOn(x, y) || (x === 3 && y === 20));
      await driver.draw(next);
      expect(link.sent).toBe(bytes);
      expect(
        chip
          .picture()
          .data.filter((_, at) => at % 4 === 0)
          .join(),
      ).toBe(next.data.join());
    }
  });

  const strip = picture((x) => x === 9);
  const calls: [string, number, (driver: Pcf8811Driver) => Promise<void>][] = [
    ["start", 20, (driver) => driver.start(dot)],
    ["setPartial", 10, (driver) => driver.setPartial({ start: 0, end: 31 })],
    ["draw", 12, (driver) => driver.draw(strip)],
  ];
  describe.each<[InterfaceName, 0 | 1]>([
    ["spi4", 1],
    ["spi3", 1],
    ["i2c", 0],
  ])("on %s with EXT = %d", (name, EXT) => {
    it.each(calls)("recovers from a break at any early byte of %s", async (call, bytes, act) => {
      const options = { interface: name, pins: { EXT } };
      const prepare = async () => (call === "start" ? bench(options) : await running(options));
      const unbroken = await prepare();
      await act(unbroken.driver);
      await unbroken.driver.draw(dot);
      for (let breaksAfter = 0; breaksAfter < bytes; breaksAfter++) {
        const { chip, driver, link } = await prepare();
        link.breaksAfter = breaksAfter;
        await expect(act(driver)).rejects.toThrow("The link broke.");
        await driver.draw(dot);
        expect(lit(chip)).toEqual(["3,20"]);
        expect({ ...chip.state(), column: 0, bank: 0 }).toEqual({
          ...unbroken.chip.state(),
          column: 0,
          bank: 0,
        });
        expect(chip.findings().filter(({ severity }) => severity === "error")).toEqual([]);
      }
    });
  });
});
