import { nodeInflate } from "@lcdkit/capture/node";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { played, sigrokOf } from "../files.fixture.js";
import { serialHost, someWords, spelled } from "../host.fixture.js";
import { logicDataOf, salEntries, salOf, salRun } from "../vendors.fixture.js";

const words = someWords(7);
const names = ["SCK", "MOSI", "CS#"];
const rows = serialHost("serial9", words).rows(["clk", "data", "cs"]);
const exportInstead = /export the raw data of the digital channels as CSV/;
/** The same traffic after a pause of more than 2 ** 32 samples. */
const late = rows.map((row, index) => (index > 0 ? { ...row, time: row.time + 2 ** 33 } : row));

describe(".sal", () => {
  test("the writer of these tests gives the runs that are seen in real files", () => {
    expect([salRun(20), salRun(12_069_722)]).toEqual([[0x13], [0x45, 0xe0, 0xd6, 0x59]]);
  });

  test.each([1, 2, 3])("version %i gives the events of the same samples in a .sr file", async (version) => {
    const wanted = await played(sigrokOf(names, rows));
    for (const inflate of [undefined, nodeInflate]) {
      const found = await played(salOf(names, rows, { version, chunk: 333 }), { inflate });
      expect(found.words).toEqual(spelled(words));
      expect([found.format, found.wiring, found.events]).toEqual(["sal", wanted.wiring, wanted.events]);
    }
  });

  test("a run may last more than 32 bits of samples", async () => {
    const { events } = await played(salOf(names, late, { chunk: 2 ** 40 }));
    expect(events.find(({ kind }) => kind === "command").at.time).toBeCloseTo((2 ** 33 + 1686) / 1e6, 7);
  });

  test("only the trimmed range counts", async () => {
    const frames = rows.filter(({ levels }, row) => levels[2] === 1 && rows[row - 1]?.levels[2] === 0);
    const commands = [...words.keys()].filter((index) => !words[index].data);
    const found = await played(salOf(names, rows, { trim: [frames[1].time + 1, frames[8].time + 1] }));
    expect(found.words).toEqual(spelled(words.slice(commands[2], commands[9])));
  });

  test("times count from the trigger where Logic shows them so", async () => {
    const data = { digitalTriggerTime: 0.002, timeManager: { t0: { type: "trigger" } } };
    const { events } = await played(salOf(names, rows, { data }));
    expect(events.find(({ kind }) => kind === "command").at.time).toBeCloseTo(-314e-6, 9);
  });

  const spi = (MOSI, MISO) => ({
    type: "SPI",
    settings: Object.entries({ MOSI, MISO, Clock: 0, Enable: 4 }).map(([title, value]) => ({
      title,
      setting: { value },
    })),
  });

  test("the stored analyser gives the wiring, and two give only what they agree on", async () => {
    const hintsOf = async (...analyzers) =>
      (await played(salOf(names, rows, { data: { analyzers } }))).recording.hints;
    expect(await hintsOf(spi(2, null), { type: "Async Serial" })).toEqual({ clk: 0, data: 1, cs: 2 });
    expect(await hintsOf(spi(2, null), spi(null, 2))).toEqual({ clk: 0, cs: 2 });
  });

  test.each([
    ["a newer version", (bytes) => bytes.fill(4, 8, 9), "version 4"],
    ["a changed run", (bytes) => bytes.fill(5, 78, 79), "do not add up"],
    ["a gap between chunks", (bytes) => bytes.fill(9, 79, 80), "does not start where"],
    ["a lost end", (bytes) => bytes.subarray(0, -3), "cut short"],
    ["more after the end", (bytes) => Buffer.concat([bytes, Buffer.of(0)]), "goes on after"],
  ])("a channel with %s is refused, with the way to export", async (_, change, cause) => {
    const entries = salEntries(names, rows);
    const error = await played(
      zipSync({ ...entries, "digital-2.bin": change(entries["digital-2.bin"]) }),
    ).catch((thrown) => thrown);
    expect(error.message).toContain(cause);
    expect(error.message).toMatch(exportInstead);
  });
});

describe(".logicdata", () => {
  test("it gives the events of the same samples in a .sr file", async () => {
    const [found, wanted] = [await played(logicDataOf(names, rows)), await played(sigrokOf(names, rows))];
    expect(found.words).toEqual(spelled(words));
    expect([found.format, found.wiring, found.events]).toEqual(["logicdata", wanted.wiring, wanted.events]);
  });

  test("runs of eight bytes, and a channel that never changes, are read", async () => {
    const idle = late.map(({ time, levels }) => ({ time, levels: [...levels, 1] }));
    expect((await played(logicDataOf([...names, "Spare"], idle))).words).toEqual(spelled(words));
  });

  test("the stored SPI analyser gives the wiring", async () => {
    const settings = "SaleaeSpiAnalyzer 0 21 7 1 1 18446744073709551615 4294967295 1 7 0 1 7 2 1 0 9 0 0 0";
    const { recording } = await played(logicDataOf(["A", "B", "C"], rows, { settings }));
    expect([recording.hints, recording.wordBits]).toEqual([{ clk: 0, data: 1, cs: 2 }, 9]);
  });

  test("another version, a changed run and a lost end are refused, with the way to export", async () => {
    const file = logicDataOf(names, rows);
    const changed = file.map((byte, at) => (at === 500 ? byte ^ 1 : byte));
    for (const bad of [logicDataOf(names, rows, { version: 19 }), changed, file.subarray(0, 2000)])
      await expect(played(bad)).rejects.toThrow(exportInstead);
  });
});

test("one channel of the binary export says what to save instead", async () => {
  await expect(played("<SALEAE>\0\0\0\0")).rejects.toThrow(/only one channel.*\.sal file/);
});
