import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sampled } from "../devices.fixture.js";
import { played, vcdOf } from "../files.fixture.js";
import { i2cHost, Lines, someWords, spelled } from "../host.fixture.js";

const runs = { numRuns: Number(process.env.RUNS ?? 12) };
const HALF = 60;
const labels = { clk: "CLK", data: "DIN", cs: "CE", dc: "DC", reset: "RST" };

/** The least that a decoder needs of a chip. It has no timing table. */
const chipWith = (...names) => ({
  spec: {
    title: "LCD",
    interfaces: Object.fromEntries(names.map((name) => [name, {}])),
    commands: [],
    resetPin: {},
  },
  pendingAnswer: () => undefined,
  acknowledges: (address) => address === 0x3c,
});

/** An SPI port with a frame for each command and its data. `after` bits of a byte, the program goes on too soon. */
function host(words, { mode = 0, bits = 8, early = "", after = 3, active = 0, resetEnds = 1 } = {}) {
  const [idle, late] = [mode >> 1, mode & 1];
  const lines = new Lines({ clk: idle, data: 0, cs: 1 - active, dc: 0, reset: 1 }).wait(900);
  lines.set({ reset: 0 }, 2000).set({ reset: resetEnds }, 4000);
  for (const [index, { data, byte }] of words.entries()) {
    const next = words[index + 1];
    lines.set({ dc: Number(data), cs: active }, 2 * HALF);
    for (let bit = bits - 1; bit >= 0; bit--) {
      if (bits - 1 - bit === after && early === "dc") lines.set({ dc: Number(next?.data ?? data) });
      if (bits - 1 - bit === after && early === "cs" && !next?.data) lines.set({ cs: 1 });
      lines.set({ clk: idle ^ late, data: bit === 8 ? Number(data) : (byte >> bit) & 1 }, HALF);
      lines.set({ clk: 1 - (idle ^ late) }, HALF);
    }
    lines.set({ clk: idle }, 2 * HALF);
    if (!next?.data) lines.set({ cs: 1 - active }, 3 * HALF);
  }
  return lines;
}

/** Some words, a sample rate from 2 to 15 samples a bit, and channels in any order. */
const captures = (names = fc.boolean()) =>
  fc.record({
    words: fc.integer({ min: 1, max: 1000 }).map((seed) => someWords(seed)),
    every: fc.constantFrom(8, 19, 30, 47, 60),
    order: fc.shuffledSubarray(Object.keys(labels), { minLength: 5 }),
    isNamed: names,
  });

function fileOf(lines, { every, order, isNamed }, wires = {}) {
  const names = order.map((line, index) => (isNamed ? labels[line] : `D${index}`));
  return vcdOf(names, sampled(lines.rows(order.map((line) => wires[line] ?? line)), every));
}

/** Expects one kind of fault, and that its `undo` gives the host's words with no fault left. */
async function expectCured(file, words, code, chip = chipWith("spi4")) {
  const broken = await played(file, { spec: chip.spec }, { chip });
  const [fault] = broken.faults;
  expect(fault?.code).toBe(code);
  const cured = await played(file, { spec: chip.spec }, { chip, change: fault.undo });
  expect(cured.words).toEqual(spelled(words));
  expect(cured.faults).toEqual([]);
  return { broken, cured, fault };
}

const forAll = (arbitraries, check) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, async (...all) => void (await check(...all))),
    runs,
  );

test("good traffic in modes 0 and 3 has no fault, and shows its mode", () =>
  forAll([captures(), fc.constantFrom(0, 3)], async (capture, mode) => {
    const found = await played(
      fileOf(host(capture.words, { mode }), capture),
      {},
      { chip: chipWith("spi4") },
    );
    expect(found).toMatchObject({
      words: spelled(capture.words),
      faults: [],
      findings: [],
      wiring: { mode },
    });
    expect(found.wiring.clockRate / ((1e6 * capture.every) / (2 * HALF))).toBeCloseTo(1, 1);
  }));

test("a program that sets the data while the clock rests high has no fault", async () => {
  const lines = new Lines({ clk: 1, data: 0, cs: 1 }).wait(50).set({ cs: 0 }, 5);
  for (const { byte } of someWords(1, 3))
    for (let bit = 7; bit >= 0; bit--)
      lines
        .set({ data: (byte >> bit) & 1 }, 4)
        .set({ clk: 0 }, 4)
        .set({ clk: 1 }, 4);
  expect((await played(vcdOf(["CLK", "DIN", "CE"], lines.rows(["clk", "data", "cs"])))).faults).toEqual([]);
});

test("slow changes under a high clock are mode 1 only where they come after the last rising edge", async () => {
  const codesOf = async (steps) => {
    const lines = new Lines({ clk: 0, data: 0, cs: 1 }).wait(200);
    for (const { byte } of someWords(1, 3)) {
      lines.set({ cs: 0 }, 20);
      for (let bit = 7; bit >= 0; bit--) for (const step of steps((byte >> bit) & 1)) lines.set(step, 4);
      lines.set({ clk: 0 }, 20).set({ cs: 1 }, 60);
    }
    const { faults, findings } = await played(vcdOf(["CLK", "DIN", "CE"], lines.rows(["clk", "data", "cs"])));
    return [...faults, ...findings].map(({ code }) => code);
  };
  expect(await codesOf((data) => [{ data }, { clk: 0 }, { clk: 1 }])).toEqual([]);
  expect(await codesOf((data) => [{ clk: 1 }, { data }, { clk: 0 }])).toEqual(["clock-edge"]);
});

test("modes 1 and 2 are the wrong clock edge", () =>
  forAll([captures(), fc.constantFrom(1, 2)], async (capture, mode) => {
    const { fault } = await expectCured(
      fileOf(host(capture.words, { mode }), capture),
      capture.words,
      "clock-edge",
    );
    expect(fault.message).toContain(`SPI mode ${mode}`);
  }));

test.each([
  ["dc", "data-command-line"],
  ["cs", "broken-word"],
])("%s that moves on before the byte has left is %s", (early, code) =>
  forAll([captures(), fc.integer({ min: 1, max: 6 })], async (capture, after) => {
    const file = fileOf(host(capture.words, { early, after }), capture);
    const { broken } = await expectCured(file, capture.words, code);
    expect(broken.words).not.toEqual(spelled(capture.words));
  }),
);

test("chip select of the wrong polarity keeps everything from the chip, but not from a trace", () =>
  forAll([captures()], async (capture) => {
    const file = fileOf(host(capture.words, { active: 1 }), capture);
    expect((await expectCured(file, capture.words, "chip-select")).broken.words).toEqual([]);
    expect((await played(file)).words).toEqual(spelled(capture.words));
  }));

test("a reset that never rises keeps everything from the chip, and its cure is a pulse", () =>
  forAll([captures(fc.constant(true))], async (capture) => {
    const file = fileOf(host(capture.words, { resetEnds: 0 }), capture);
    const { broken, cured } = await expectCured(file, capture.words, "reset-held");
    expect(broken).toMatchObject({ words: [], faults: [{ code: "reset-held" }] });
    expect(cured.kinds[0]).toBe("reset");
  }));

test("any two named wires that are exchanged are crossed", () =>
  forAll([captures(fc.constant(true))], async (capture) => {
    const [one, other] = capture.order;
    const file = fileOf(host(capture.words), capture, { [one]: other, [other]: one });
    const { broken, fault } = await expectCured(file, capture.words, "crossed-wires");
    expect(fault.undo).toEqual({ crossed: { [one]: other, [other]: one } });
    expect(broken.words).not.toEqual(spelled(capture.words));
    // The hint's other way out: only the probes were mixed up.
    const channels = { [one]: labels[other], [other]: labels[one] };
    expect(await played(file, { channels })).toMatchObject({ words: spelled(capture.words), faults: [] });
  }));

test("clock and data that the user gives the wrong way round are crossed", async () => {
  const file = fileOf(host(someWords(1)), { every: 20, order: Object.keys(labels), isNamed: false });
  const { faults } = await played(file, { channels: { clk: "D1", data: "D0" } });
  expect(faults).toMatchObject([
    { code: "crossed-wires", message: expect.stringContaining("D0 carries the clock") },
  ]);
});

test.each([
  [8, "serial9"],
  [9, "spi4"],
])("words of %i bits on %s have the wrong length", (bits, name) =>
  forAll([captures()], (capture) =>
    expectCured(fileOf(host(capture.words, { bits }), capture), capture.words, "word-length", chipWith(name)),
  ),
);

test.each([
  [false, "low"],
  [true, "high"],
])("D/C that never moves is stuck", (data, level) =>
  forAll([captures()], async (capture) => {
    const words = someWords(1, 30).map(({ byte }) => ({ data, byte }));
    const lines = host(words);
    lines.initial.dc = Number(data);
    const { faults } = await played(fileOf(lines, capture), { spec: chipWith("spi4").spec });
    expect(faults).toMatchObject([{ code: "data-command-line", message: expect.stringContaining(level) }]);
  }),
);

describe("I2C", () => {
  /** Each transfer is its address byte and its bytes. An address with no bytes goes unanswered. */
  const fileWith = (transfers, names = ["SCL", "SDA"]) => {
    const lines = i2cHost(transfers, { reset: false });
    const levels = lines.changes.filter(({ name }) => name === "sda");
    let start = 0;
    for (const bytes of transfers) {
      if (bytes.length === 1) levels[start + 9].level = 1;
      start += 9 * bytes.length + 3;
    }
    return vcdOf(names, lines.rows(["scl", "sda"]));
  };

  test.each([
    [0x3c, "Check the display's supply"],
    [0x78, "the 7-bit address 0x3C"],
    [0x1e, "Give it 0x78"],
  ])("a host that stops at the unanswered address %i is told: %s", async (address, advice) => {
    for (const names of [
      ["SCL", "SDA"],
      ["D0", "D1"],
    ]) {
      const file = fileWith([[2 * address], [2 * address]], names);
      expect((await played(file)).faults).toMatchObject([
        { code: "no-acknowledge", count: 2, hint: expect.stringContaining(advice) },
      ]);
      expect((await played(file, {}, { change: { acknowledged: true } })).faults).toEqual([]);
    }
  });

  test("a scan is no fault, but a display that alone stays silent is", async () => {
    const chip = chipWith("i2c");
    expect((await played(fileWith([[0x40], [0x78, 0, 0xaf]]), {}, { chip })).faults).toEqual([]);
    expect((await played(fileWith([[0x78], [0x40, 1]]), {}, { chip })).faults).toMatchObject([
      { code: "no-acknowledge" },
    ]);
  });

  test("SDA and SCL can be crossed", async () => {
    const found = await played(fileWith([[0x78, 0, 0xaf]], ["SDA", "SCL"]));
    expect(found.faults).toMatchObject([{ undo: { crossed: { scl: "sda", sda: "scl" } } }]);
  });

  test("glitches on a clock that is well sampled are not blamed on the sample rate", async () => {
    const lines = i2cHost(new Array(12).fill([0x78, 0x40, 0x55, 0xaa]), { half: 40, reset: false });
    const rises = lines.changes.filter(({ name, level }) => name === "scl" && level);
    for (const { time } of rises.filter((_, index) => index % 111 === 20))
      lines.changes.push(
        { time: time + 9, name: "scl", level: 0 },
        { time: time + 10, name: "scl", level: 1 },
      );
    const { findings } = await played(vcdOf(["SCL", "SDA"], lines.rows(["scl", "sda"])));
    expect(findings).toMatchObject([{ code: "glitch", message: expect.stringContaining("40 samples") }]);
  });
});
