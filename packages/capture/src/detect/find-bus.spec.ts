import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { played, vcdOf } from "../files.fixture.js";
import { i2cHost, Lines, parallelHost, serialHost, someWords, spelled } from "../host.fixture.js";

const runs = { numRuns: Number(process.env.RUNS ?? 20) };
const seeds = fc.integer({ min: 1, max: 10_000 });
const serialKinds = fc.constantFrom("serial9", "spi4", "spi3");
const habits = fc.record({
  half: fc.integer({ min: 2, max: 9 }),
  idleHigh: fc.boolean(),
  select: fc.constantFrom("word", "command", "always"),
  pause: fc.constantFrom(0, 3, 11, 70),
  lag: fc.constantFrom(0, 1),
  reset: fc.boolean(),
  rattle: fc.boolean(),
});
const shuffled = (names) => fc.shuffledSubarray(names, { minLength: names.length });
const numbered = (names) => names.map((_, index) => `D${index}`);
const linesOf = (kind) => ["clk", "data", "cs", "reset", ...(kind === "spi4" ? ["dc"] : [])];
const unnamed = (lines, names, start = 0) => vcdOf(numbered(names), lines.rows(names, start));
const withLines = (extra = []) =>
  serialKinds.chain((kind) => fc.tuple(fc.constant(kind), shuffled([...linesOf(kind), ...extra])));

/** One unbroken frame that divides by both 8 and 9 is ambiguous, and is refused as such. */
const fitsBothSizes = (words, { select, pause }) =>
  select === "always" && !pause && (words.length % 8 === 0 || words.length % 9 === 0);

describe("serial buses", () => {
  test("are found without names, in any order, beside unrelated channels", async () => {
    const wave = fc.tuple(fc.integer({ min: 40, max: 900 }), fc.integer({ min: 40, max: 900 }));
    const property = fc.asyncProperty(
      withLines(["pwm", "idle"]),
      habits,
      seeds,
      wave,
      async ([kind, order], habit, seed, [high, low]) => {
        const words = someWords(seed);
        fc.pre(!fitsBothSizes(words, habit));
        const lines = serialHost(kind, words, habit).addWave("pwm", 2 * high + 1, 2 * low);
        const found = await played(unnamed(lines, order));
        expect(found.wiring.interface).toBe(kind);
        expect(found.words).toEqual(spelled(words, kind));
        expect(found.showsReset).toBe(habit.reset);
      },
    );
    await fc.assert(property, runs);
  });

  test("are found when the names are on the wrong channels", async () => {
    const labels = { clk: "SCK", data: "MOSI", cs: "CS", reset: "RST", dc: "DC" };
    const property = fc.asyncProperty(withLines(), habits, seeds, async ([kind, order], habit, seed) => {
      const words = someWords(seed);
      fc.pre(!fitsBothSizes(words, habit));
      const rows = serialHost(kind, words, { ...habit, reset: true }).rows(order);
      const found = await played(
        vcdOf(
          linesOf(kind).map((name) => labels[name]),
          rows,
        ),
      );
      expect(found.words).toEqual(spelled(words, kind));
    });
    await fc.assert(property, runs);
  });

  test("are found with no chip select and no reset", async () => {
    const property = fc.asyncProperty(serialKinds, habits, seeds, async (kind, habit, seed) => {
      const words = someWords(seed, 24);
      const lines = serialHost(kind, words, { ...habit, pause: habit.pause || 5, rattle: false });
      const found = await played(unnamed(lines, ["data", "dc", "clk"]));
      expect(found.words).toEqual(spelled(words, kind));
      expect(found.showsReset).toBe(false);
    });
    await fc.assert(property, runs);
  });

  test("give every whole word of a capture that begins inside one", async () => {
    const cuts = fc.integer({ min: 1, max: 200 });
    const property = fc.asyncProperty(
      withLines(),
      habits,
      seeds,
      cuts,
      fc.boolean(),
      async ([kind, order], habit, seed, cut, selectless) => {
        const words = someWords(seed, 24);
        const lines = serialHost(kind, words, {
          ...habit,
          reset: false,
          pause: habit.pause || (kind === "spi3" ? 4 : 0),
        });
        const rises = lines.changes.filter(
          ({ name, level }, at, all) => name === "clk" && level && all[at - 1].name === "data",
        );
        const start = rises[cut].time - 1;
        const kept = words.slice(Math.ceil(cut / (kind === "serial9" ? 9 : 8)));
        const found = await played(
          unnamed(
            lines,
            order.filter((name) => !selectless || name !== "cs"),
            start,
          ),
        );
        expect(found.words).toEqual(spelled(kept, kind));
        expect(found.kinds).not.toContain("fault");
      },
    );
    await fc.assert(property, runs);
  });

  test("9-bit words that are packed into bytes are still 9-bit words", async () => {
    const words = someWords(5, 30).slice(0, 160);
    const bits = words
      .map(({ data, byte }) => `${Number(data)}${byte.toString(2).padStart(8, "0")}`)
      .join("");
    const bytes = bits.match(/.{8}/g).map((digits) => ({ data: true, byte: Number.parseInt(digits, 2) }));
    const found = await played(unnamed(serialHost("spi3", bytes, { pause: 6 }), ["cs", "clk", "data"]));
    expect(found.words).toEqual(spelled(words));
  });

  test("are found behind a long stretch of a fast, unrelated clock", async () => {
    const words = someWords(2);
    const lines = serialHost("serial9", words, { half: 9 });
    for (const change of lines.changes) change.time += 100_000;
    const found = await played(
      unnamed(lines.wait(100_000).addWave("fast", 2, 2), ["fast", "cs", "data", "clk"]),
    );
    expect(found.words).toEqual(spelled(words));
  });

  test("the named chip select wins on a shared bus, however late its turn comes", async () => {
    const words = someWords(6);
    const lines = serialHost("spi3", someWords(5, 150), { select: "word", reset: false });
    const display = serialHost("serial9", words, { reset: false });
    lines.initial.lcd = 1;
    for (const { time, name, level } of display.changes)
      lines.changes.push({ time: time + lines.time, name: name === "cs" ? "lcd" : name, level });
    const found = await played(
      vcdOf(["SCK", "MOSI", "SD_CS", "LCD_CS"], lines.rows(["clk", "data", "cs", "lcd"])),
    );
    expect(found.words).toEqual(spelled(words));
  });

  test("a D/C line that first moves late in the capture is found", async () => {
    const pixels = someWords(3, 200).map(({ byte }) => ({ data: true, byte }));
    const lines = serialHost("spi4", [...pixels, ...someWords(4)], { pause: 3, reset: false });
    const found = await played(unnamed(lines, linesOf("spi4"), 310));
    expect(found.wiring.channels.dc).toBe("D4");
  });
});

test("I2C is found without names, and is not taken for SPI", async () => {
  const property = fc.asyncProperty(
    shuffled(["scl", "sda", "pwm", "reset"]),
    habits,
    seeds,
    async (order, habit, seed) => {
      const transfers = [1, 2, 3].map((part) => [
        0x78,
        ...someWords(seed + part, part).map(({ byte }) => byte),
      ]);
      const found = await played(
        unnamed(i2cHost(transfers, { ...habit, rattle: false }).addWave("pwm", 37, 101), order),
      );
      expect(found.words).toEqual(
        transfers.flatMap(([, ...bytes]) => ["to 60", ...bytes.map((byte) => `i2c-write ${byte}`)]),
      );
    },
  );
  await fc.assert(property, runs);
});

test("a square wave with the period of an I2C byte is not taken for chip select", async () => {
  const transfers = [1, 2, 3].map((part) => [0x78, ...someWords(6789 + part, part).map(({ byte }) => byte)]);
  const lines = i2cHost(transfers, { half: 7, pause: 11, lag: 0, reset: false }).addWave("pwm", 37, 101);
  expect((await played(unnamed(lines, ["sda", "scl", "pwm"]))).wiring.interface).toBe("i2c");
});

test("I2C traffic to reserved addresses alone is no sign of a bus", async () => {
  const file = unnamed(
    i2cHost([
      [0, 0],
      [0xf8, 1],
    ]),
    ["scl", "sda"],
  );
  await expect(played(file, { interface: "i2c" })).rejects.toThrow("no i2c traffic was found");
});

test("parallel buses are found without names", async () => {
  const bus = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"];
  const controls = shuffled(["strobe", "cs", "dc", "reset"]);
  const property = fc.asyncProperty(
    fc.constantFrom("8080", "6800"),
    controls,
    fc.constantFrom(0, 2, 4),
    habits,
    seeds,
    async (kind, order, at, habit, seed) => {
      const words = someWords(seed, 24);
      const names = order
        .map((name) => (name !== "strobe" ? name : kind === "8080" ? "wr" : "e"))
        .toSpliced(at, 0, ...bus);
      const found = await played(unnamed(parallelHost(kind, words, habit), names));
      expect(found.wiring.interface).toBe(kind);
      expect(found.words).toEqual(spelled(words));
    },
  );
  await fc.assert(property, runs);
});

describe("names", () => {
  const rows = serialHost("spi4", someWords(1)).rows(linesOf("spi4"));

  test("a quiet line is given the role that it is named for", async () => {
    const commands = someWords(1).map(({ byte }) => ({ data: false, byte }));
    const quiet = serialHost("spi4", commands, { reset: false }).rows(linesOf("spi4"));
    const { wiring } = await played(vcdOf(["LCD_SCK", "SDIN", "CS#", "nRST", "D/C"], quiet));
    expect(wiring.channels).toEqual({ clk: "LCD_SCK", data: "SDIN", cs: "CS#", reset: "nRST", dc: "D/C" });
  });

  test("the user's channels win, in any letter case or by number", async () => {
    const channels = { clk: "d0", data: "1", cs: "none" };
    const { wiring } = await played(vcdOf(numbered(linesOf("spi4")), rows), { channels });
    expect(wiring).toMatchObject({ interface: "spi4", channels: { clk: "D0", data: "D1", dc: "D4" } });
    expect(wiring.channels.cs).toBeUndefined();
  });

  test("a channel that is not there is refused with the list", async () => {
    const opening = played(vcdOf(["A", "B", "C", "E", "F"], rows), { channels: { clk: "G" } });
    await expect(opening).rejects.toThrow('no channel "G" for clk; the channels are A, B, C, E, F');
  });

  test("a named chip select that never falls is reported, and the traffic is still read", async () => {
    const stuck = rows.map(({ time, levels }) => ({ time, levels: levels.with(2, 1) }));
    const found = await played(vcdOf(["SCK", "MOSI", "CS", "RST", "DC"], stuck));
    expect(found.words).toEqual(spelled(someWords(1)));
    expect(found.faults).toMatchObject([{ code: "chip-select", undo: { select: "ignored" } }]);
  });
});

describe("doubt", () => {
  test("two data lines give a finding with the option for the other, unless a judge decides", async () => {
    const lines = serialHost("serial9", someWords(1).slice(0, 60), { select: "always" });
    const other = serialHost("serial9", someWords(2).slice(0, 60), { select: "always" });
    lines.changes.push(
      ...other.changes.filter(({ name }) => name === "data").map((change) => ({ ...change, name: "other" })),
    );
    const file = unnamed(lines, ["clk", "data", "other", "cs"]);
    const { wiring, findings } = await played(file);
    const rival = wiring.channels.data === "D1" ? "D2" : "D1";
    const hint = `For the other reading, use --interface serial9 --channels clk=D0,data=${rival},cs=D3.`;
    expect(findings).toMatchObject([{ code: "uncertain-wiring", hint }]);
    for (const data of ["D1", "D2"]) {
      const judge = async (readings) => readings.find(({ wiring }) => wiring.channels.data === data);
      expect(await played(file, { judge })).toMatchObject({ wiring: { channels: { data } }, findings: [] });
    }
  });

  test("unrelated square waves are no bus", async () => {
    const periods = fc.uniqueArray(fc.constantFrom(7, 13, 31, 61, 127, 251, 509, 1021), {
      minLength: 4,
      maxLength: 4,
    });
    const property = fc.asyncProperty(periods, async (all) => {
      const lines = new Lines({}).wait(8000);
      for (const [index, period] of all.entries())
        lines.addWave(`${index}`, period >> 1, period - (period >> 1));
      await expect(played(unnamed(lines, ["0", "1", "2", "3"]))).rejects.toThrow("no bus traffic was found");
    });
    await fc.assert(property, runs);
  });
});
