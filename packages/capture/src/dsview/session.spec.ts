import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { played, sigrokOf } from "../files.fixture.js";
import { serialHost, someWords, spelled } from "../host.fixture.js";
import { dslEntries, dslOf } from "../vendors.fixture.js";

const words = someWords(7);
const names = ["SCK", "MOSI", "CS#"];
const rows = serialHost("serial9", words).rows(["clk", "data", "cs"]);

test("a session of many blocks gives the events of the same samples in a .sr file", async () => {
  const [found, wanted] = [
    await played(dslOf(names, rows, { block: 61 })),
    await played(sigrokOf(names, rows)),
  ];
  expect(found.words).toEqual(spelled(words));
  expect([found.format, found.wiring, found.events]).toEqual(["dsl", wanted.wiring, wanted.events]);
});

test("times count from the trigger", async () => {
  const { events } = await played(dslOf(names, rows, { header: "trigger pos = 1000\n" }));
  expect(events.find(({ kind }) => kind === "command").at.time).toBeCloseTo(686e-6, 9);
});

test("the stored decoder gives the wiring", async () => {
  const decoders = [
    { id: "0:spi", channel: [{ clk: 1 }, { mosi: "2" }, { cs: 3 }], options: { wordsize: "9" } },
    { id: "1:uart" },
  ];
  const { recording } = await played(dslOf(["1", "2", "3"], rows, { decoders }));
  expect([recording.hints, recording.wordBits]).toEqual([{ clk: 0, data: 1, cs: 2 }, 9]);
});

test.each([
  ["version = 1", /version "1".*as CSV/],
  ["device mode = 1", /oscilloscope.*as CSV/],
])("a header with %s is refused, with the way to export", async (header, message) => {
  await expect(played(dslOf(names, rows, { header }))).rejects.toThrow(message);
});

test("a missing block is refused", async () => {
  const { "L-2/1": _, ...entries } = dslEntries(names, rows);
  await expect(played(zipSync(entries))).rejects.toThrow("chunk 1 of the samples is missing");
});
