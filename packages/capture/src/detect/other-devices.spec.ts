import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { i2cCapture, i2cDevices, namedSpiDevices, spiCapture } from "../devices.fixture.js";
import { played, vcdOf } from "../files.fixture.js";
import { i2cHost, Lines, parallelHost, serialHost, someWords, spelled } from "../host.fixture.js";

const runs = { numRuns: Number(process.env.RUNS ?? 40) };
const codesOf = ({ faults, findings }) => [...faults, ...findings].map(({ code }) => code);

test("the named SPI bus of any device gives the host's bytes, or says why they are in doubt", async () => {
  const property = fc.asyncProperty(namedSpiDevices, async (device) => {
    const { file, words } = spiCapture(device);
    const found = await played(file);
    const hasFault = device.mode === 1 || device.mode === 2;
    if (!hasFault || codesOf(found).length === 0) expect(found.words).toEqual(words);
    if (!hasFault) expect(codesOf(found)).not.toContain("clock-edge");
    expect(found.kinds).not.toContain("reset");
  });
  await fc.assert(property, runs);
});

describe("a capture of a few bytes", () => {
  /** Frames are lists of bytes. The last channel is unrelated, and is high for the third frame. */
  const opened = (frames, options) =>
    played(
      spiCapture({
        mode: 0,
        bits: 8,
        select: "low",
        frames: frames.map(([opcode, ...bytes]) => ({ opcode, bytes, reads: false })),
        lag: 2,
        pause: 0,
        names: ["CLK", "MOSI", "MISO", "CS", "5"],
        triggered: false,
        every: 50,
        ...options,
      }).file,
    );

  test.each([
    ["one change of the data", [0x03], { mode: 1 }],
    ["one change in the sample of the edge", [0x03], { mode: 2, lag: 0 }],
    ["slow changes, and none at the frame's ends", [0x35, 0x6e, 0x00], { mode: 1 }],
  ])("that has %s puts the SPI mode in doubt", async (_, frame, options) => {
    expect(await opened([frame], options)).toMatchObject({
      faults: [],
      findings: [{ code: "uncertain-reading", message: expect.stringContaining(`SPI mode ${options.mode}`) }],
    });
  });

  test.each([0, 3])("in mode %i leaves no doubt", async (mode) => {
    expect(await opened([[0x03]], { mode })).toMatchObject({ words: ["spi 3"], faults: [], findings: [] });
  });

  test("keeps a last byte that brings the clocks to a multiple of nine", async () => {
    const found = await opened([[3, 90, 255], [5, 255, 160, 123, 28], [5]], { select: "none" });
    expect(found.words).toEqual([3, 90, 255, 5, 255, 160, 123, 28, 5].map((byte) => `spi ${byte}`));
  });

  test("has its named chip select found at the wrong polarity, beside a line that is low by chance", async () => {
    const found = await opened(
      [
        [3, 91, 19],
        [5, 34],
      ],
      { select: "high" },
    );
    expect(found).toMatchObject({ wiring: { channels: { cs: "CS" } }, faults: [{ code: "chip-select" }] });
  });
});

test("the I2C bus of any device gives the host's bytes, with no finding", async () => {
  const property = fc.asyncProperty(i2cDevices, async (device) => {
    const { file, words } = i2cCapture(device);
    const found = await played(file);
    expect(found.words).toEqual(words);
    expect(codesOf(found)).toEqual([]);
    if (device.names[0] !== "0") expect(found.showsReset).toBe(false);
  });
  await fc.assert(property, runs);
});

describe("a name rules roles out", () => {
  const words = someWords(3);
  const rows = serialHost("spi4", words).rows(["clk", "data", "cs", "dc", "reset"]);

  test.each(["MISO", "IRQ", "nINT", "TRIG", "DATA_READY"])("%s is neither D/C nor reset", async (name) => {
    const { wiring } = await played(vcdOf(["0", "1", "2", name, `${name}2`], rows));
    expect(wiring).toMatchObject({ interface: "spi3", channels: { clk: "0", data: "1", cs: "2" } });
    expect(wiring.channels.reset).toBeUndefined();
  });

  test("A0 beside A1 is an address line", async () => {
    const { wiring } = await played(vcdOf(["SCK", "MOSI", "CS", "A1", "A0"], rows));
    expect(wiring.channels.dc).not.toBe("A0");
  });

  test("SCL and SDA under a chip select are SPI", async () => {
    expect((await played(vcdOf(["SCL", "SDA", "CS", "DC", "RES"], rows))).words).toEqual(spelled(words));
  });
});

test("one frame of 32 clocks has words of 8 bits, and one of 72 is in doubt", async () => {
  const frame = (count) => {
    const bytes = Array.from({ length: count }, (_, index) => ({
      data: true,
      byte: 0x35 + ((47 * index) % 200),
    }));
    const rows = serialHost("spi3", bytes, { reset: false }).rows(["clk", "data", "cs"], 300);
    return played(vcdOf(["CLK", "MOSI", "CS#"], rows));
  };
  expect(await frame(4)).toMatchObject({ wiring: { interface: "spi3" }, findings: [] });
  expect((await frame(9)).findings).toMatchObject([{ hint: expect.stringContaining("--interface serial9") }]);
});

test.each([[["RS", "E", "D4", "D5", "D6", "D7"]], [["0", "1", "2", "3", "4", "5"]]])(
  "a 4-bit bus on %s is named as an HD44780's",
  async (names) => {
    const rows = parallelHost("6800", someWords(2), { pause: 40 }).rows(["dc", "e", "d4", "d5", "d6", "d7"]);
    await expect(played(vcdOf(names, rows))).rejects.toThrow("HD44780");
  },
);

test("a second bus in the file is offered, with scores that add up", async () => {
  const lines = serialHost("spi4", someWords(1));
  const sensor = i2cHost(
    [
      [0x90, 1, 2],
      [0x90, 3],
    ],
    { reset: false },
  );
  Object.assign(lines.initial, { scl: 1, sda: 1 });
  lines.changes.push(...sensor.changes);
  const file = vcdOf(
    ["SCK", "MOSI", "CS", "DC", "SCL", "SDA"],
    lines.rows(["clk", "data", "cs", "dc", "scl", "sda"]),
  );
  const { candidates, findings } = await played(file);
  expect(candidates.map((candidate) => candidate.interface).sort()).toEqual(["i2c", "spi4"]);
  for (const { score, evidence } of candidates)
    expect(evidence.reduce((sum, { points }) => sum + points, 0)).toBe(score);
  expect(findings).toMatchObject([{ code: "uncertain-wiring" }]);
});

test.each([[["lcd_sclk", "lcd_mosi", "lcd_cs_n", "lcd_dc", "lcd_rst_n"]], [["sclk", "mosi", "cs_n", "dc"]]])(
  "the pins %s are found in the dump of a whole design",
  async (pins) => {
    const words = someWords(4, 6);
    const lines = serialHost("spi4", words, { half: 8 });
    Object.assign(lines.initial, { rst: 1 });
    lines.changes.push({ time: 20, name: "rst", level: 0 });
    const counter = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((bit) => `timer[${bit}]`);
    lines.addWave("system", 1, 1);
    for (const [bit, name] of counter.entries()) lines.addWave(name, 2 << bit, 2 << bit);
    const rows = lines.rows([
      "system",
      "rst",
      ...counter,
      ...["clk", "data", "cs", "dc", "reset"].slice(0, pins.length),
    ]);
    const found = await played(vcdOf(["clk", "rst", ...counter, ...pins], rows));
    expect(found.words).toEqual(spelled(words));
    expect(codesOf(found)).toEqual([]);
  },
);

test("a refusal shows the form of the options, and guesses no channels", async () => {
  const lines = new Lines({}).wait(8000).addWave("a", 7, 6).addWave("b", 61, 66).addWave("c", 250, 259);
  await expect(played(vcdOf(["a", "b", "c"], lines.rows(["a", "b", "c"])))).rejects.toThrow(
    "clk=NAME,data=NAME",
  );
});
