import { createWireDecoder, pinsOf } from "@lcdkit/core/wire";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standInChip } from "./chip.fixture.js";

/** Pins that are set one after another, with times in nanoseconds. */
function bench(name, resting, { timing = {}, resetPin = {}, ...options } = {}) {
  const chip = standInChip();
  const { interfaces } = chip.spec;
  interfaces[name] = { ...interfaces[name], timing: { section: "1", ...timing } };
  Object.assign(chip.spec.resetPin, resetPin);
  const masks = Object.fromEntries([...pinsOf(name), "miso"].map((pin, bit) => [pin, 1 << bit]));
  const decoder = createWireDecoder({
    interface: name,
    masks,
    chip,
    sink: chip.send,
    tick: 1e-9,
    showsAnswers: true,
    ...options,
    answerMask: options.probesMiso ? masks.miso : 0,
  });
  let [levels, time] = [0, 0];
  const apply = ({ bus, ...pins }) => {
    if (bus !== undefined) levels = (levels & ~0xff) | bus;
    for (const [pin, level] of Object.entries(pins))
      levels = level ? levels | masks[pin] : levels & ~masks[pin];
  };
  apply({ reset: 1, ...resting });
  decoder.begin(levels, time);
  const set = (pins, after = 1000) => {
    apply(pins);
    time += after;
    decoder.change(levels, time);
  };
  const events = () => {
    decoder.flush();
    return chip.events;
  };
  return {
    set,
    shift(bits, pin = "data") {
      for (const bit of bits.replaceAll(" ", "")) {
        set({ clk: 0, [pin]: Number(bit) });
        set({ clk: 1 });
      }
    },
    log: () => events() && chip.log(),
    faults: () => events().flatMap(({ fault }) => fault ?? []),
    reads: () => events().filter(({ kind }) => kind.endsWith("read")),
  };
}

describe("a serial answer", () => {
  const answers = (pin, bits, options) => {
    const pins = bench("serial9", {}, options);
    pins.shift("0 00000100 0");
    pins.shift(bits, pin);
    return pins.reads().map(({ answer }) => answer?.[0]);
  };

  test("on the data line is kept, even where its first byte is all zeros", () => {
    expect(answers("data", "00000000 01111100")).toEqual([0x00, 0x7c]);
  });

  test("on its own line is kept", () => {
    expect(answers("miso", "10001001 11110000", { probesMiso: true })).toEqual([0x89, 0xf0]);
  });

  test("is not made up from a data line that rests", () => {
    expect(answers("miso", "10001001 11110000")).toEqual([undefined, undefined]);
  });
});

describe("the reset pin", () => {
  const resetPin = { spike: 100, recovery: 1000 };

  test.each([
    [100, "command a5"],
    [101, "reset, timing resetPulse"],
  ])("low for %i ns inside a word gives: %s", (width, log) => {
    const pins = bench("spi4", {}, { resetPin });
    pins.shift("1010");
    pins.set({ reset: 0 });
    pins.set({ reset: 1 }, width);
    pins.shift("0101");
    expect(pins.log()).toBe(log);
  });

  test.each([
    [1000, []],
    [999, ["resetRecovery"]],
  ])("may be followed by a clock after %i ns: %j", (wait, subjects) => {
    const pins = bench("spi4", {}, { resetPin });
    for (const width of [200, 500]) {
      pins.set({ reset: 0 });
      pins.set({ reset: 1 }, width);
    }
    pins.set({ clk: 1 }, wait);
    expect(pins.faults().map(({ subject }) => subject)).toEqual(subjects);
  });
});

test("an I2C input removes a spike of up to its limit, on either line and anywhere", () => {
  const steps = [..."01111000 0 10101111 0".replaceAll(" ", "")].flatMap((bit) => [
    { scl: 0 },
    { sda: Number(bit) },
    { scl: 1 },
  ]);
  const transfer = (line, at, width) => {
    const pins = bench("i2c", { scl: 1, sda: 1 }, { timing: { spike: 50 } });
    const levels = { scl: 1, sda: 1 };
    for (const [index, step] of [{ sda: 0 }, ...steps, { scl: 0 }, { scl: 1 }, { sda: 1 }].entries()) {
      pins.set(Object.assign(levels, step));
      if (index !== at) continue;
      pins.set({ [line]: 1 - levels[line] }, 300);
      pins.set(levels, width);
    }
    return pins.log();
  };
  const clean = "to 3c, i2c-write af, i2c-stop";
  const spikes = [fc.constantFrom("scl", "sda"), fc.nat(steps.length), fc.integer({ min: 1, max: 50 })];
  fc.assert(fc.property(...spikes, (...spike) => transfer(...spike) === clean));
  expect(transfer("scl", 33, 51)).not.toBe(clean);
});

describe("a parallel bus", () => {
  test("gives the byte that stood on it at the end of a read, with D/C", () => {
    const pins = bench("8080", { wr: 1, rd: 1, dc: 1 });
    for (const step of [{ rd: 0 }, { bus: 0x7c }, { rd: 1, bus: 0xff }]) pins.set(step);
    expect(pins.reads()).toMatchObject([{ answer: Uint8Array.of(0x7c), isData: true }]);
  });

  test.each([
    [[], { setup: 10, low: 40, high: 90 }],
    [["dataCommandSetup"], { setup: 9, low: 40, high: 90 }],
    [["readLow"], { setup: 10, low: 39, high: 91 }],
    [["readHigh"], { setup: 10, low: 41, high: 89 }],
    [["readPeriod", "readHigh"], { setup: 10, low: 40, high: 89 }],
  ])("has the read faults %j at %j", (subjects, { setup, low, high }) => {
    const timing = { clockLow: 500, readLow: 40, readHigh: 90, readPeriod: 130, dataCommandSetup: 10 };
    const pins = bench("8080", { wr: 1, rd: 1 }, { timing });
    pins.set({ dc: 1 });
    pins.set({ rd: 0 }, setup);
    pins.set({ rd: 1 }, low);
    pins.set({ rd: 0 }, high);
    expect(pins.faults().map(({ subject }) => subject)).toEqual(subjects);
  });

  test("needs D/C before the strobe begins, even with a limit of zero", () => {
    const pins = bench("8080", { wr: 1, rd: 1 }, { timing: { dataCommandSetup: 0 } });
    pins.set({ wr: 0 });
    pins.set({ dc: 1 }, 41);
    const [{ message, edges }] = pins.faults();
    expect(message).toContain("41 ns after the strobe began");
    expect(edges).toEqual({
      from: expect.closeTo(1000e-9, 12),
      to: expect.closeTo(1041e-9, 12),
      roles: ["wr", "dc"],
    });
  });

  test.each([
    [[], 50, 35],
    [["readWriteSetup"], 49, 35],
    [["readWriteHold"], 50, 34],
  ])("has the R/W faults %j with a set-up of %i ns and a hold of %i ns", (subjects, setup, hold) => {
    const pins = bench("6800", { rw: 1 }, { timing: { readWriteSetup: 50, readWriteHold: 35 } });
    pins.set({ rw: 0 });
    pins.set({ e: 1 }, setup);
    pins.set({ e: 0 });
    pins.set({ rw: 1 }, hold);
    expect(pins.faults().map(({ subject }) => subject)).toEqual(subjects);
  });
});

test.each([
  [20, []],
  [19, ["selectAfterFall"]],
])("chip select that rises %i ns after the last falling edge gives %j", (wait, subjects) => {
  const pins = bench("spi4", {}, { timing: { selectAfterFall: 20 } });
  pins.shift("10100101");
  pins.set({ clk: 0 });
  pins.set({ cs: 1 }, wait);
  expect(pins.faults().map(({ subject }) => subject)).toEqual(subjects);
});
