import { createWireDecoder, pinsOf, WireEncoder } from "@lcdkit/core/wire";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standInChip } from "./chip.fixture.js";

/** Plays levels, with times in ticks, as one block or one by one. */
function decode(name, changes, options = {}, singly = false) {
  const chip = standInChip();
  const masks = Object.fromEntries(pinsOf(name).map((pin, bit) => [pin, 1 << bit]));
  const decoder = createWireDecoder({
    interface: name,
    masks,
    chip,
    sink: chip.send,
    tick: 1e-9,
    ...options,
  });
  const levels = Int32Array.from(changes, ([level]) => level);
  const times = Float64Array.from(changes, ([, time]) => time);
  decoder.begin(levels[0], times[0]);
  if (singly) for (const [level, time] of changes) decoder.change(level, time);
  else decoder.feed({ levels, times, count: changes.length }, 1);
  decoder.flush();
  return chip;
}

function encode(name, events, options = {}) {
  const changes = [];
  const encoder = new WireEncoder((levels, tick) => changes.push([levels, tick]), {
    interface: name,
    ...options,
  });
  for (const event of events) encoder.event(event);
  encoder.end();
  return { changes, tick: 1 / encoder.tickRate };
}

const [CLK, DATA, CS, DC, RESET] = [1, 2, 4, 8, 16];
const faultsOf = (chip) => [...new Set(chip.events.flatMap(({ fault }) => fault?.subject ?? []))];

/** Two frames of 55 on 4-line SPI, in nanoseconds; by default just within every limit. */
function frames({
  high = 75,
  low = 75,
  setup = 50,
  lead = 60,
  trail = 80,
  gap = 40,
  pulse = 500,
  dcLead = 30,
} = {}) {
  const edges = [
    [RESET, 0],
    [RESET, pulse],
  ];
  let time = 2000;
  for (let frame = 0; frame < 2; frame++) {
    edges.push([CS, time]);
    time += lead;
    for (let bit = 0; bit < 8; bit++)
      edges.push(
        [DATA, time + bit * (high + low) - setup],
        [CLK, time + bit * (high + low)],
        [CLK, time + bit * (high + low) + high],
      );
    time += 7 * (high + low);
    edges.push([DC, time - dcLead], [CS, time + trail]);
    time += trail + gap;
  }
  let levels = CS | DATA | RESET;
  const changes = [[levels, -1000]];
  for (const [mask, at] of edges.sort((a, b) => a[1] - b[1])) {
    levels ^= mask;
    changes.push([levels, at]);
  }
  return changes;
}

describe("limits", () => {
  test("traffic at the limits has no fault", () => {
    expect(decode("spi4", frames()).log()).toBe("reset, data 55, deselect, command 55, deselect");
  });

  test.each([
    ["clockPeriod", { low: 74 }],
    ["clockHigh", { high: 59, low: 91 }],
    ["clockLow", { high: 91, low: 59, trail: 100 }],
    ["dataSetup", { setup: 49 }],
    ["dataHold", { setup: 111, lead: 120 }],
    ["dataCommandSetup", { dcLead: 29 }],
    ["dataCommandHold", { dcLead: -29 }],
    ["selectSetup", { lead: 59 }],
    ["selectHold", { trail: 64 }],
    ["selectHigh", { gap: 39 }],
    ["resetPulse", { pulse: 499 }],
  ])("one nanosecond under %s is that fault alone", (subject, times) => {
    expect(faultsOf(decode("spi4", frames(times)))).toEqual([subject]);
  });

  test("repeats are two events: the first, and a count of the rest", () => {
    const faults = decode("spi4", frames({ low: 65 })).events.flatMap(({ fault }) => fault ?? []);
    expect(faults.map(({ count }) => count)).toEqual([undefined, 13]);
    expect(faults[0]).toMatchObject({
      message: "The clock period was 140 ns; the LCD needs at least 150 ns.",
      hint: "Slow the clock down to 6.67 MHz or less.",
      section: "13",
    });
  });

  test("a fault is reported only where the sample period cannot explain it", () => {
    expect(faultsOf(decode("spi4", frames({ low: 65 }), { resolution: 10e-9 }))).toEqual(["clockPeriod"]);
    expect(faultsOf(decode("spi4", frames({ low: 65 }), { resolution: 11e-9 }))).toEqual([]);
  });

  test("the Hs-mode limits hold from the master code to the STOP", () => {
    const start = (address) => ({ kind: "i2c-start", address, read: false });
    const write = [start(0x3c), { kind: "i2c-write", bytes: Uint8Array.of(1) }, { kind: "i2c-stop" }];
    // The master code takes the first 56 ticks, at 100 kHz; all that follows is 40 times as fast.
    const faultsFor = (events) => {
      const changes = encode("i2c", events).changes.map(([levels, tick]) => [
        levels,
        Math.min(tick, 56) * 2500 + Math.max(0, tick - 56) * 100,
      ]);
      return faultsOf(decode("i2c", changes));
    };
    expect(faultsFor([start(4), ...write])).toEqual([]);
    expect(faultsFor([start(0x3d), ...write])).toContain("clockPeriod");
    expect(faultsFor([start(4), ...write, ...write])).toContain("clockPeriod");
  });
});

test("the fast path finds what the plain one does, on any pin changes", () => {
  const step = fc.tuple(
    fc.constantFrom(...new Array(30).fill(CLK), ...new Array(8).fill(DATA), CLK | DATA, CS, DC),
    fc.constantFrom(10, 45, 80, 80, 200),
  );
  const property = fc.property(fc.array(step, { minLength: 100, maxLength: 300 }), (steps) => {
    const changes = [[RESET, 0]];
    for (const [mask, delay] of steps) changes.push([changes.at(-1)[0] ^ mask, changes.at(-1)[1] + delay]);
    expect(decode("spi4", changes).events).toEqual(decode("spi4", changes, {}, true).events);
  });
  fc.assert(property, { numRuns: 300 });
});

test.each(["serial9", "spi4", "8080", "6800", "spi3", "i2c"])(
  "encoded %s traffic decodes to itself, within the limits",
  (name) => {
    const bytes = fc.uint8Array({ min: 5, minLength: 1, maxLength: 5 });
    const start = (read) => ({ kind: "i2c-start", address: 0x3c, read });
    const [first, rest] = { i2c: ["i2c-write", "i2c-write"], spi3: ["spi", "spi"] }[name] ?? [
      "command",
      "data",
    ];
    const reading = { kind: name === "i2c" ? "i2c-read" : "read", count: 1 };
    const transfer = fc.tuple(bytes, bytes, fc.boolean()).map(([one, two, asks]) => {
      const writes = [
        { kind: first, bytes: one },
        { kind: rest, bytes: two },
        ...(asks ? [{ kind: first, bytes: Uint8Array.of(4) }] : []),
      ];
      const reads = asks ? [...(name === "i2c" ? [start(true)] : []), reading, reading] : [];
      return name === "i2c"
        ? [start(false), ...writes, ...reads, { kind: "i2c-stop" }]
        : [...writes, ...reads, { kind: "deselect" }];
    });
    fc.assert(
      fc.property(fc.array(transfer, { minLength: 1, maxLength: 4 }), (transfers) => {
        const chip = standInChip();
        const { changes, tick } = encode(name, [{ kind: "reset" }, ...transfers.flat()], { chip });
        expect(decode(name, changes, { tick }).log()).toBe(chip.log());
      }),
      { numRuns: 40 },
    );
  },
);
