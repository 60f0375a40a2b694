import { parseTrace, sourceOf } from "@lcdkit/capture";
import { createCaptureWriter } from "@lcdkit/capture/write";
import { concatBytes, pixelAt } from "@lcdkit/core";
import { modulePresets } from "@lcdkit/glass";
import { describeEntry, Listing, openSession, replay, watchFrames } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";
import { trace } from "./traces.fixture.js";

const codesOf = (session) => session.findings().map(({ code }) => code);

function capture(text) {
  const parts = [];
  const writer = createCaptureWriter("vcd", (bytes) => parts.push(bytes), { interface: "spi4" });
  for (const event of parseTrace(text.replaceAll(" / ", "\n")).events) writer.event(event);
  writer.end();
  return sourceOf(concatBytes(parts), "late.vcd");
}

const startUp = "chip pcf8813 / reset / cmd 21 0B 12 84 20 11 0C 16 00";
const drawing = "cmd 40 80 / data 01 02 03 04 / deselect / cmd 41 80 / data 05 06 07 08 / deselect";

describe("replay", () => {
  it("plays files in order into one chip, and points findings at the right file", async () => {
    const session = await replay([trace(startUp), trace("data 01 / cmd 49", "b.trace")]);
    expect(pixelAt(session.chip.picture(), 0, 0)).toEqual([255, 255, 255]);
    expect(session.findings()[0]).toMatchObject({ code: "out-of-range", file: "b.trace", line: 2 });
  });

  it("says in the verdict when the chip is only a guess", async () => {
    const few = "reset / cmd 21 BC 20 0C / data 01 02";
    expect((await replay([trace(few)])).verdict()).toMatch(
      /^If the chip is the PCD8544, which is only a guess, the /,
    );
    expect((await replay([trace(few)], { chip: "pcd8544" })).verdict()).not.toContain("guess");
  });

  it("takes the chip that clearly fits where none is named", async () => {
    const session = await replay([trace("reset / cmd 11 2A / data 00 83 / cmd 2C / data FF FF FF")]);
    expect([session.chip.spec.name, session.identification.winner]).toEqual(["pcf8833", "pcf8833"]);
  });

  it("lets options override a trace's chip and pin lines", async () => {
    const source = trace("chip pcf8811 / pin EXT=0 SA0=1 / reset");
    expect((await replay([source], { pins: { SA0: 0 } })).chip.options.pins).toMatchObject({
      EXT: 0,
      SA0: 0,
    });
    expect((await replay([source], { chip: "PCF8813" })).chip.options.pins).toMatchObject({ SA0: 1 });
  });

  it.each([
    [[trace("wait 1ms")], {}, /^a.trace: No chip is named.*--chip: pcf8833/],
    [
      [trace("chip pcf8813"), trace("chip pcf8811", "b.trace")],
      {},
      /^b.trace:1: This is for the pcf8811, but a.trace/,
    ],
    [[trace("chip pcf8813 / pin EXT=1")], {}, /^a.trace:2: The PCF8813 has no strap pin EXT/],
    [[trace("chip pcf8833 / reset / spi 11")], {}, /^a.trace:3: The PCF8833 has no 3-line SPI/],
    [
      [trace("chip pce85133aug / cmd C8")],
      {},
      /^a.trace:2: The PCE85133AUG has no interface for bytes with D\/C/,
    ],
    [[trace("chip pcf8833")], { readings: { "vertical-swaps-axes": "maybe" } }, /there are: no, yes/],
  ])("refuses what cannot be played, with the place and the cause: %#", async (sources, options, message) => {
    await expect(replay(sources, options)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });

  it("gives every finding a place, even with no traffic", async () => {
    expect((await replay([trace("chip pcf8833")])).findings()).toMatchObject([
      { code: "display-asleep", line: 1 },
    ]);
  });

  it("says that a capture began after start-up, and is content once a start-up is played first", async () => {
    const options = { chip: "pcf8813" };
    expect(codesOf(await replay([capture(drawing)], options))).toEqual(["display-asleep", "no-start-up"]);
    expect(codesOf(await replay([trace(startUp), capture(drawing)], options))).toEqual(["unwritten-ram"]);
  });

  it("looks for unwritten RAM only under the module's glass", async () => {
    const banks = [0, 1, 2, 3, 4, 5].map((bank) => `cmd 4${bank} 80 / data${" 00".repeat(84)}`);
    const source = trace(`${startUp} / ${banks.join(" / ")}`);
    expect(codesOf(await replay([source]))).toEqual(["unwritten-ram"]);
    expect(codesOf(await replay([source], { module: modulePresets["nokia-5110"] }))).toEqual([]);
  });

  it("points poor contrast at the command that set the voltage", async () => {
    const module = { name: "stiff", crystal: { threshold: 1.25, saturation: 1.4 } };
    const session = await replay([trace("chip pcf8813 / reset / cmd 21 0B 12 / cmd 90 / cmd 20 0C")], {
      module,
    });
    expect(session.findings()[0]).toMatchObject({ code: "poor-contrast", line: 4, command: "setVoltage" });
  });
});

describe("a listing", () => {
  it("has a line for each command, with pixel data summed up across lines and waits", async () => {
    const session = await openSession([
      trace(
        "chip pcf8833 / reset / cmd 2A / data 00 83 / cmd 2C / data 01 02 / wait 1ms / data 03 / cmd 81 DA / read 1",
      ),
    ]);
    const lines = [];
    const listing = new Listing(session.chip, (entry) =>
      lines.push(`${entry.line} ${entry.mnemonic ?? entry.name} ${describeEntry(entry)}`.trim()),
    );
    await session.play({ onEvent: (event, answer) => listing.event(event, answer) });
    listing.end();
    expect(lines).toEqual([
      "2 reset",
      "3 CASET start=0 end=131",
      "5 RAMWR 3 bytes: 01 02 03",
      "7 wait 1 ms",
      "9 unknown",
      "9 RDID1",
      "10 read 1 byte: 45  manufacturer",
    ]);
  });
});

describe("a capture's listing", () => {
  it("has rising times in place of waits", async () => {
    const session = await openSession([capture(`cmd 21 / wait 5ms / cmd 20 / ${drawing}`)], {
      chip: "pcf8813",
    });
    const entries = [];
    const listing = new Listing(session.chip, (entry) => entries.push(entry));
    await session.play({ onEvent: (event, answer) => listing.event(event, answer) });
    listing.end();
    const times = entries.map(({ time }) => time);
    expect(entries.map(({ name }) => name)).not.toContain("wait");
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(times[1] - times[0]).toBeCloseTo(0.005, 3);
  });
});

describe("frames", () => {
  const framesOf = async (text) => {
    const session = await openSession([trace(`${startUp} / ${text}`)]);
    const times = [];
    await session.play({ onEvent: watchFrames(session.chip, (seconds) => times.push(seconds)) });
    return times;
  };

  it("are taken where the host pauses after drawing", async () => {
    expect((await framesOf("wait 1s / data 01 / wait 1s / data 02 / wait 1s")).slice(-2)).toEqual([1, 2]);
  });

  it("thin out on long traffic", async () => {
    expect((await framesOf(Array(20_000).fill("data 01 / wait 1s").join(" / "))).length).toBeLessThan(2000);
  });
});
