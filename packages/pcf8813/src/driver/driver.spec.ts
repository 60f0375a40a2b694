import { type BusEvent, hexBytes, levelRms, type Transport, wireBytes } from "@lcdkit/core";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { Pcf8813Driver, type Pcf8813DriverOptions } from "@lcdkit/pcf8813/driver";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faults, lit, litRows, span } from "../chip.fixture.js";

/** A white picture with some black pixels, which are the ones that are on. */
function picture(isBlack: (x: number, y: number) => boolean) {
  const data = Uint8Array.from({ length: 102 * 68 }, (_, at) =>
    isBlack(at % 102, Math.floor(at / 102)) ? 0 : 255,
  );
  return { width: 102, height: 68, data };
}

const dot = picture((x, y) => x === 3 && y === 10);

/** A driver on a model. The bus keeps the last transfer, and breaks off once after `budget` bytes. */
function bench(options: Pcf8813DriverOptions = {}, chip = new Pcf8813({ vdd: options.vdd })) {
  const bus = { last: [] as readonly BusEvent[], budget: Number.POSITIVE_INFINITY };
  const transport: Transport = {
    interface: chip.interface,
    transfer(events) {
      bus.last = events;
      for (const event of events) {
        if ("bytes" in event && event.bytes.length > bus.budget) {
          chip.send({ ...event, bytes: event.bytes.subarray(0, bus.budget) });
          bus.budget = Number.POSITIVE_INFINITY;
          throw new Error("broke off");
        }
        bus.budget -= "bytes" in event ? event.bytes.length : 0;
        chip.send(event);
      }
      return new Uint8Array(0);
    },
  };
  return { chip, bus, driver: new Pcf8813Driver(transport, options) };
}

async function started(options?: Pcf8813DriverOptions, model?: Pcf8813) {
  const parts = bench(options, model);
  await parts.driver.start(dot);
  return parts;
}

describe("starting and stopping", () => {
  it("resets, fills the RAM while powered down, wakes, waits for the OTP and only then shows it", async () => {
    const { chip, bus } = await started();
    const steps = bus.last.flatMap((event) => {
      if (event.kind === "deselect") return [];
      return event.kind === "command"
        ? hexBytes(event.bytes)
        : event.kind === "wait"
          ? event.seconds
          : event.kind;
    });
    expect(steps.slice(0, 2)).toEqual(["reset", 1e-6]);
    expect(steps.slice(-8)).toEqual(["80", "40", "data", "4A", "data", "20", 0.005, "0C"]);
    expect([lit(chip), chip.findings()]).toEqual([["3,10"], []]);
    expect(chip.state()).toMatchObject({ bias: "1/9", multiplier: "3x" });
    expect(chip.display().vlcd).toBeCloseTo(7.6, 1);
  });

  it("blanks the display and powers down on stop", async () => {
    const { chip, driver } = await started();
    await driver.stop();
    expect(chip.state()).toMatchObject({ asleep: true, displayMode: "blank" });
  });

  it("holds back settings that come before the start", async () => {
    const { chip, bus, driver } = bench();
    await Promise.all([driver.setInverted(true), driver.scroll(2), driver.wake()]);
    expect(bus.last).toEqual([]);
    await driver.start();
    expect([chip.state(), chip.findings()]).toMatchObject([{ displayMode: "inverse", startLine: 2 }, []]);
  });

  it("draws while asleep, and shows it on waking", async () => {
    const { chip, driver } = await started();
    await driver.sleep();
    await driver.draw(picture((x) => x === 50));
    await driver.setContrast(1);
    expect(faults(chip)).toEqual(["display-asleep"]);
    await driver.wake();
    expect([lit(chip).length, chip.findings()]).toEqual([68, []]);
  });
});

describe("voltage", () => {
  it("moves in steps from the start, across both ranges without overshooting", async () => {
    const { chip, driver } = await started({ vlcd: 8.596 });
    for (const steps of [-10, 13, -131, 0]) {
      await driver.setContrast(steps);
      expect(chip.display().vlcd).toBeCloseTo(8.596 + steps * 0.0305, 6);
      expect(chip.findings()).toEqual([]);
    }
    await expect(driver.setContrast(14)).rejects.toThrow("steps must be a whole number from -131 to 13");
  });

  it("leaves room for the cold under a temperature coefficient", async () => {
    const options = { temperatureCoefficient: "TC3", vlcd: 8.6, vdd: 2.9 } as const;
    const { chip } = await started(options, new Pcf8813({ temperature: -40, vdd: 2.9 }));
    expect([chip.state().multiplier, chip.findings()]).toEqual(["4x", []]);
    expect(() => bench({ ...options, vlcd: 8.8 })).toThrow(/vlcd must be from 4\.5\d V to 8\.6\d V/);
  });

  it("leaves the generator off under an outside supply", async () => {
    const { chip, driver } = await started({ outsideSupply: true, vlcd: 7 }, new Pcf8813({ vlcd: 7 }));
    expect([chip.display().vlcd, chip.state().generatorOn, chip.findings()]).toEqual([7, false, []]);
    await expect(driver.setContrast(1)).rejects.toThrow("own charge pump");
  });

  it("refuses options that the chip cannot meet", () => {
    expect(() => bench({ vdd: 0.5 })).toThrow("vdd must be at least 2.40 V");
    expect(() => bench({ temperatureCoefficient: "TC4" as never })).toThrow("TC0, TC1, TC2, TC3");
  });
});

describe("scrolling and partial mode", () => {
  it.each([
    [4, 6],
    [-4, 14],
    [11, 66],
  ])("scroll(%i) moves line 10 to row %i", async (lines, row) => {
    const { chip, driver } = await started();
    await driver.scroll(lines);
    expect(litRows(chip)).toEqual([row]);
  });

  it("drives the groups that hold the areas, with pixels that are off as pale as before", async () => {
    const { chip, driver } = await started();
    const [before, off] = [chip.state(), levelRms(chip.drive(), 0)];
    await driver.setPartial([
      { start: 10, end: 17 },
      { start: 63, end: 63 },
    ]);
    expect(chip.drive().selectedRows).toEqual([...span(8, 23), ...span(56, 63), 67]);
    expect(levelRms(chip.drive(), 0)).toBeCloseTo(off, 2);
    expect([lit(chip), chip.state().bias, chip.findings()]).toEqual([["3,10"], "1/6", []]);
    await driver.setPartial(undefined);
    expect(chip.state()).toEqual(before);
  });

  it.each([2.4, 4.5])("keeps within the bias limits at every size, on %f V", async (vdd) => {
    const { chip, driver } = await started({ vdd, vlcd: 8.9 });
    for (const groups of span(1, 8)) {
      await driver.setPartial({ start: 0, end: 8 * groups - 1 });
      expect(chip.findings()).toEqual([]);
    }
  });

  it("rejects bad arguments by name and range", async () => {
    const { driver } = await started();
    await expect(driver.scroll(67)).rejects.toThrow("lines must be a whole number from -66 to 66");
    await expect(driver.setPartial({ start: 8, end: 64 })).rejects.toThrow(
      "end must be a whole number from 8 to 63",
    );
    await expect(driver.setInverted("yes" as never)).rejects.toThrow("on must be true or false");
  });
});

describe("drawing", () => {
  it.each<[string, (x: number, y: number) => boolean, number]>([
    ["a whole picture", () => true, 2 + 918 + 1 + 102],
    ["one cell", (x, y) => x >> 3 === 2 && y >> 3 === 3, 2 + 8],
    ["a column, written downwards", (x, y) => x === 50 && y < 67, 4 + 9],
    ["one icon", (x, y) => x === 50 && y === 67, 2 + 1],
  ])("sends %s at its least cost", async (_, isBlack, cost) => {
    const { bus, driver } = bench();
    await driver.start();
    await driver.draw(picture(isBlack));
    expect(wireBytes(bus.last)).toBe(cost);
  });

  it("shows any rectangle, icons included", async () => {
    const { chip, driver } = await started();
    const property = fc.asyncProperty(
      fc.nat(101),
      fc.nat(101),
      fc.nat(67),
      fc.nat(67),
      async (a, b, c, d) => {
        const next = picture((x, y) => (x - a) * (x - b) <= 0 && (y - c) * (y - d) <= 0);
        await driver.draw(next);
        expect(chip.picture().data.every((value, at) => at % 4 === 3 || value !== next.data[at >> 2])).toBe(
          true,
        );
      },
    );
    await fc.assert(property, {
      numRuns: 25,
      examples: [
        [5, 6, 0, 67],
        [0, 101, 60, 67],
        [0, 101, 67, 67],
      ],
    });
  });

  it.each(["spi4", "spi3", "i2c"] as const)(
    "recovers picture and settings on %s, wherever a transfer broke off",
    async (name) => {
      const line = picture((x) => x === 50);
      const { chip, bus, driver } = await started({ vlcd: 8.9 }, new Pcf8813({ interface: name }));
      const jobs = [() => driver.setPartial({ start: 0, end: 31 }), () => driver.draw(line)];
      for (const job of jobs) {
        const prepare = () => Promise.all([driver.setPartial(undefined), driver.draw(dot)]);
        const finish = async () => [
          await driver.draw(dot),
          { ...chip.state(), column: 0, bank: 0 },
          lit(chip),
        ];
        await prepare();
        await job();
        const length = bus.last.reduce((sum, event) => sum + ("bytes" in event ? event.bytes.length : 0), 0);
        const expected = await finish();
        for (const budget of span(0, length - 1)) {
          await prepare();
          bus.budget = budget;
          await expect(job()).rejects.toThrow("broke off");
          expect(await finish()).toEqual(expected);
        }
      }
      expect(faults(chip)).not.toContain("overvoltage");
    },
  );
});
