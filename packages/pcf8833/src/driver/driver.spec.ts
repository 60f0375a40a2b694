import { type BusEvent, levelRms, type Transport, wireBytes } from "@lcdkit/core";
import { Pcf8833 } from "@lcdkit/pcf8833";
import { Pcf8833Driver, type Pcf8833DriverOptions } from "@lcdkit/pcf8833/driver";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { colourAt, events, faults } from "../chip.fixture.js";

/** Red and green spell the row, and blue follows the column. */
function card() {
  const data = new Uint8Array(132 * 132 * 4).map((_, at) => {
    const [x, y] = [(at >> 2) % 132, Math.floor(at / 528)];
    return 17 * ([y >> 4, y & 15, x & 15][at & 3] ?? 15);
  });
  return { width: 132, height: 132, data };
}

/** A started driver on a model, behind a transport that records, and breaks once `budget` bytes have gone. */
async function bench(options: Pcf8833DriverOptions = {}, budget = Number.POSITIVE_INFINITY) {
  const chip = new Pcf8833({ vdd: options.vdd });
  const wire = { sent: [] as BusEvent[], budget };
  const transport: Transport = {
    interface: "serial9",
    transfer(traffic) {
      for (const event of traffic) {
        wire.sent.push(event);
        chip.send("bytes" in event ? { ...event, bytes: event.bytes.subarray(0, wire.budget) } : event);
        wire.budget -= wireBytes([event]);
        if (wire.budget >= 0) continue;
        wire.budget = Number.POSITIVE_INFINITY;
        throw new Error("broken wire");
      }
      return new Uint8Array(0);
    },
  };
  const driver = new Pcf8833Driver(transport, options);
  const failure = await driver.start(card()).catch((error: Error) => error);
  return { chip, driver, wire, failure, startUp: wire.sent.splice(0) };
}

const shows = (chip: Pcf8833, { data } = card()) =>
  chip.picture().data.every((value, at) => value === data[at]);

describe("the driver", () => {
  it("resets, waits, and switches on only after the first picture", async () => {
    const { chip, startUp } = await bench();
    expect(startUp.slice(0, 3)).toEqual(events("reset / wait 5 / cmd 01"));
    expect(startUp.slice(-2)).toEqual(events("cmd 29 / deselect"));
    expect([shows(chip), chip.display().vlcd, chip.findings()]).toEqual([true, 13.72, []]);
  });

  it("sends one changed pixel as a window and two bytes", async () => {
    const { driver, wire } = await bench();
    const picture = card();
    picture.data.set([17, 34, 51], (7 * 132 + 5) * 4);
    await driver.draw(picture);
    expect(wire.sent).toEqual(
      events("cmd 2A / data 05 05 / cmd 2B / data 07 07 / cmd 2C / data 12 30 / deselect"),
    );
  });

  it("switches the display off before it sleeps, and wakes with its picture", async () => {
    const { chip, driver, wire } = await bench();
    await Promise.all([driver.sleep(), driver.wake()]);
    expect(shows(chip)).toBe(true);
    await driver.stop();
    expect(wire.sent.slice(-3)).toEqual(events("cmd 28 / cmd 10 / deselect"));
  });

  it("inverts, idles, and suits the glass's wiring", async () => {
    const { chip, driver } = await bench({ swapRedBlue: true, bottomRowSwap: true, topRowSwap: true });
    expect([colourAt(chip, 9, 0), colourAt(chip, 9, 32)]).toEqual(["9F1", "9F3"]);
    await driver.setInverted(true);
    expect(colourAt(chip, 9, 0)).toBe("60E");
    await driver.setIdle(true);
    expect(colourAt(chip, 9, 0)).toBe("00F");
  });

  it("moves the voltage in steps, and the multiplier with it", async () => {
    // At -40 C the voltage is 1.92 V higher, and 3x reaches 2 x 3 x 3 V.
    const { chip, driver } = await bench({ vlcd: 16 });
    expect([chip.display().vlcd, chip.state().multiplier]).toEqual([16, "3x"]);
    await driver.setContrast(10);
    expect([chip.display().vlcd, chip.state().multiplier]).toEqual([16.4, "4x"]);
  });

  it.each([undefined, 12, 18.08, 18.12, 20])(
    "stays within the pump and the ratings in the cold, from %s V",
    async (vlcd) => {
      for (const temperature of [-40, 19, 23]) {
        const chip = new Pcf8833({ temperature });
        const driver = new Pcf8833Driver(chip, { vlcd });
        await driver.start();
        expect(faults(chip)).toEqual([]);
        await driver.setContrast(driver.contrastRange[1]);
        expect(faults(chip)).toEqual([]);
        await driver.setPartial({ start: 0 });
        expect(faults(chip)).toEqual([]);
        expect(chip.state().voltageCompensated).toBe((vlcd ?? 0) <= 18.08);
      }
    },
  );

  it("lets the voltage settle before it shows partial mode, or all rows again (Fig 11)", async () => {
    const { driver, wire } = await bench();
    for (const area of [{ start: 4 }, undefined]) {
      await driver.setPartial(area);
      expect(wire.sent.slice(-3)).toEqual(events("wait 200 / cmd 29 / deselect"));
    }
  });

  it("scrolls by whole lines either way, between fixed rows, and back", async () => {
    const { chip, driver, wire } = await bench();
    await driver.scroll(16);
    expect([colourAt(chip, 0, 1), colourAt(chip, 0, 116)]).toEqual(["110", "000"]);
    wire.sent.length = 0;
    await driver.scroll(-2);
    expect(wire.sent).toEqual(events("cmd 37 / data 83 / deselect"));
    await driver.scroll(16, { top: 8, bottom: 4 });
    expect([8, 9, 127].map((y) => colourAt(chip, 0, y))).toEqual(["070", "190", "800"]);
    await driver.scroll(0);
    expect([shows(chip), chip.findings()]).toEqual([true, []]);
  });

  it.each([11, 14, 20])("keeps the RMS voltage of off pixels in partial mode, from %d V", async (vlcd) => {
    const { chip, driver } = await bench({ vlcd });
    const off = levelRms(chip.drive(), 0);
    await driver.setPartial({ start: 128 });
    expect(levelRms(chip.drive(), 0)).toBeCloseTo(off, 2);
    expect([27, 28, 128].map((y) => colourAt(chip, 0, y))).toEqual(["1B0", "000", "800"]);
    await driver.setPartial(undefined);
    expect([shows(chip), chip.display().vlcd, chip.findings()]).toEqual([true, vlcd, []]);
  });

  it("raises no finding, whatever is called", async () => {
    const call = fc.oneof(
      fc.integer({ min: -64, max: 63 }).map((steps) => (driver: Pcf8833Driver) => driver.setContrast(steps)),
      fc.integer().map((lines) => (driver: Pcf8833Driver) => driver.scroll(lines, { top: lines & 63 })),
      fc.nat(32).map((block) => (driver: Pcf8833Driver) => driver.setPartial({ start: 4 * block })),
      fc.constant((driver: Pcf8833Driver) => driver.setPartial(undefined)),
    );
    const options = fc.record({
      vlcd: fc.constantFrom(undefined, 10, 11.99, 16, 20),
      vdd: fc.constantFrom(2.4, 3, 4.5),
    });
    await fc.assert(
      fc.asyncProperty(options, fc.array(call, { maxLength: 6 }), async (given, calls) => {
        const { chip, driver } = await bench(given);
        for (const make of calls) {
          await make(driver).catch((error: Error) => expect(error.message).toMatch(/^steps must be/));
          expect(chip.findings()).toEqual([]);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("refuses bad arguments by name and range", async () => {
    const { chip, driver } = await bench({ vlcd: 19 });
    await expect(driver.setContrast(26)).rejects.toThrow(/steps .* -64 to 25/);
    await expect(driver.scroll(0.5)).rejects.toThrow(/lines/);
    await expect(driver.scroll(1, { top: 100, bottom: 32 })).rejects.toThrow(/bottom .* 0 to 31/);
    await expect(driver.setPartial({ start: 2 })).rejects.toThrow(/start .* 0 to 128 in steps of 4/);
    await expect(driver.setInverted(1 as never)).rejects.toThrow(/on must be true or false/);
    for (const options of [{ vlcd: 9 }, { vlcd: 21 }, { vlcd: 19, vdd: 1.8 }]) {
      expect(() => new Pcf8833Driver(chip, options)).toThrow(/vlcd must be from 10 to 20 V/);
    }
  });

  it.each([0, 1, 3, 9, 12, 17, 25, 1000])(
    "recovers from a start-up that broke after %d bytes",
    async (bytes) => {
      const { chip, driver, failure } = await bench({ vlcd: 15 }, bytes);
      expect(failure).toEqual(new Error("broken wire"));
      await driver.draw(card());
      expect([shows(chip), chip.display().vlcd, chip.findings()]).toEqual([true, 15, []]);
    },
  );

  it.each([0, 2, 6, 11, 14])(
    "recovers its settings from a change that broke after %d bytes",
    async (bytes) => {
      const [whole, broken] = await Promise.all([bench({ vlcd: 15 }), bench({ vlcd: 15 })]);
      for (const { driver } of [whole, broken])
        await Promise.all([driver.setContrast(-7), driver.setInverted(true)]);
      broken.wire.budget = bytes;
      await whole.driver.setPartial({ start: 8 });
      await expect(broken.driver.setPartial({ start: 8 })).rejects.toThrow("broken wire");
      await broken.driver.draw(card());
      expect(broken.chip.state()).toEqual(whole.chip.state());
    },
  );
});
