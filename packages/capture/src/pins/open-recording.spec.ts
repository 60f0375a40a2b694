import { parseTrace } from "@lcdkit/capture";
import { createCaptureWriter } from "@lcdkit/capture/write";
import { concatBytes } from "@lcdkit/core";
import { describe, expect, test } from "vitest";
import { csvOf, played, wordsOf } from "../files.fixture.js";
import { serialHost, someWords } from "../host.fixture.js";

const names = ["SCK", "MOSI", "CS"];
const rows = serialHost("serial9", someWords(1, 30), { half: 50, select: "word", pause: 131 }).rows([
  "clk",
  "data",
  "cs",
]);

/** What an analyser sees that takes a sample every so many ticks of 10 ns. */
function sampled(every: number): string {
  const seen = new Map(rows.map(({ time, levels }) => [Math.ceil(time / every), levels]));
  return csvOf(
    names,
    [...seen].map(([time, levels]) => ({ time, levels })),
    1e8 / every,
  );
}

test("a capture that loses clock pulses is called undersampled, with the rate that it needs", async () => {
  const { findings } = await played(sampled(62.5), { interface: "serial9" });
  expect(findings).toMatchObject([{ code: "undersampled", hint: expect.stringContaining("6.4 MHz") }]);
});

test("without chip select, lost pulses show in words that drift", async () => {
  const { findings } = await played(sampled(52), { interface: "serial9", channels: { cs: "none" } });
  expect(findings).toMatchObject([{ code: "undersampled" }]);
});

test.each([[25], [40], [50]])(
  "a sample every %i ticks of a 100-tick clock loses nothing and is not blamed",
  async (every) => {
    const { findings, kinds } = await played(sampled(every));
    expect(findings).toEqual([]);
    expect(kinds).not.toContain("fault");
  },
);

describe.each(["vcd", "sr"])("a written %s file", (format) => {
  const written = (trace, options) => {
    const parts = [];
    const writer = createCaptureWriter(format, (bytes) => parts.push(bytes), options);
    for (const event of parseTrace(trace.replaceAll(" / ", "\n")).events) writer.event(event);
    writer.end();
    return concatBytes(parts);
  };
  const marked = "cmd 2A / data 05 83 C6 / cmd 2C 7E / data 5A A5 FF 00 33 E1 1E / deselect / cmd 29";

  test.each([
    ["serial9", marked],
    ["spi4", marked],
    ["8080", marked],
    ["6800", marked],
    ["spi3", "spi E8 02 AA 55 / spi AF"],
    ["i2c", "i2c 3C 00 AF / i2c-read 3C 2 / i2c 3D"],
  ])("reads back as %s, with its reset and its waits", async (name, trace) => {
    const found = await played(written(`reset / wait 20ms / ${trace}`, { interface: name }));
    const waited = found.events.reduce((sum, { seconds = 0 }) => sum + seconds, 0);
    expect(found.wiring.interface).toBe(name);
    expect(found.words).toEqual(wordsOf(parseTrace(trace.replaceAll(" / ", "\n")).events));
    expect(found.kinds.slice(0, 2)).toEqual(["reset", "wait"]);
    expect(waited).toBeGreaterThanOrEqual(0.02);
    expect(waited).toBeLessThan(0.022);
  });

  test("keeps a clock rate that is no whole number of nanoseconds", async () => {
    const { wiring } = await played(written(marked, { interface: "serial9", clockRate: 6e6 }));
    expect(wiring.sampleRate).toBe(24e6);
  });

  test("refuses traffic of another interface", () => {
    expect(() => written("reset / i2c 3C", { interface: "spi4" })).toThrow(
      "line 2: this traffic belongs to i2c",
    );
  });
});
