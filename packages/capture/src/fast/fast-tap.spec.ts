import { readFileSync } from "node:fs";
import { openTraffic, sourceOf } from "@lcdkit/capture";
import { nodeInflate } from "@lcdkit/capture/node";
import { openRecording } from "@lcdkit/capture/pins";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { generatedFile, generateKernel } from "../../assembly/build.js";
import { sigrokOf, wordsOf } from "../files.fixture.js";
import { Lines, serialHost, someWords, spelled } from "../host.fixture.js";
import { WINDOW } from "../samples/planes.js";
import { dslOf, salOf } from "../vendors.fixture.js";
import { Kernel } from "./kernel.js";

const names = ["SCK", "MOSI", "CS#", "RST", "DC"];
const pins = ["clk", "data", "cs", "reset", "dc"];
const writers = {
  ".sr": (rows) => sigrokOf(names, rows, { chunk: 70_001, level: 1 }),
  "16-bit .sr": (rows) =>
    sigrokOf(names, rows, { unitSize: 2, bits: [3, 7, 8, 12, 15], chunk: 70_001, level: 1 }),
  ".sal": (rows) => salOf(names, rows, { chunk: 33_333 }),
  "trimmed .sal": (rows) =>
    salOf(names, rows, { version: 1, chunk: 2 ** 19, trim: [200, rows.at(-900).time + 1] }),
  ".dsl": (rows) => dslOf(names, rows, { block: 10_000, header: "trigger pos = 77" }),
};

afterEach(() => vi.restoreAllMocks().unstubAllGlobals());

/** A chip that has only limits, in samples of 1 us. */
function chipWith(limits) {
  const timing = Object.fromEntries(Object.entries(limits).map(([name, samples]) => [name, 1000 * samples]));
  const definition = { section: "1", timing: { section: "2", ...timing } };
  const interfaces = { serial9: definition, spi4: definition, spi3: definition };
  return { spec: { title: "chip", commands: [], interfaces }, pendingAnswer: () => undefined };
}

/** Plays a file by both paths, and gives the number of words that the kernel took. */
async function expectSameByBothPaths(file, kind, chip) {
  const channels = {
    clk: "SCK",
    data: "MOSI",
    cs: "CS#",
    reset: "RST",
    ...(kind === "spi4" && { dc: "DC" }),
  };
  const options = { interface: kind, channels, inflate: nodeInflate };
  const fast = await openTraffic(sourceOf(file), options);
  const plain = await openRecording({ ...fast.recording, windows: undefined }, options);
  const outcomeOf = async (traffic) => {
    const events = [];
    const findings = await traffic.play((event) => events.push(event), { chip });
    return { events, findings };
  };
  const shifts = vi.spyOn(Kernel.prototype, "shiftWords").mockClear();
  const [found, wanted] = [await outcomeOf(fast), await outcomeOf(plain)];
  const text = (outcome) =>
    JSON.stringify(
      outcome,
      (key, value) => (key === "bytes" ? Buffer.from(value).toString("hex") : value),
      1,
    );
  expect(text(found)).toBe(text(wanted));
  return {
    ...found,
    taken: shifts.mock.results.reduce((sum, { value }) => sum + (value?.bytes.length ?? 0), 0),
  };
}

const pixels = (count) =>
  Array.from({ length: count }, (_, index) => ({ data: true, byte: Math.imul(index, 2654435761) >>> 24 }));

test("the committed WebAssembly is what its source gives", async () => {
  expect(readFileSync(generatedFile, "utf8")).toBe(await generateKernel());
});

const frames = [...someWords(1, 4), ...pixels(17_000), ...someWords(2, 4), ...pixels(500)];
/** The traffic starts so late that it crosses from one window into the next. */
const late = (rows, lead) =>
  rows.map((row, index) => (index > 0 ? { ...row, time: row.time + WINDOW - lead } : row));
const frameRows = late(serialHost("serial9", frames).rows(pins), 300_000);

test.each(Object.entries(writers))(
  "nearly all words of a %s file take the fast path, with the same events",
  async (name, write) => {
    const { events, taken } = await expectSameByBothPaths(
      write(frameRows),
      "serial9",
      chipWith({ clockPeriod: 4, dataSetup: 2 }),
    );
    const words = wordsOf(events);
    expect(words.join()).toBe(
      spelled(frames)
        .slice(0, name.startsWith("trimmed") ? words.length : undefined)
        .join(),
    );
    expect(taken).toBeGreaterThan(17_000);
  },
);

test("the long pauses of a .sal file are crossed at once", async () => {
  const rows = frameRows.map((row, index) => ({
    ...row,
    time: row.time + Math.floor(index / 30_001) * 2 ** 36,
  }));
  const { taken } = await expectSameByBothPaths(salOf(names, rows, { chunk: 2 ** 50 }), "serial9");
  expect(taken).toBeGreaterThan(10_000);
});

test("without WebAssembly, the plain path is taken", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  expect((await expectSameByBothPaths(writers[".sr"](frameRows), "serial9")).taken).toBe(0);
});

/** Long runs of data from a host that now and then does one thing wrong, by a sample or two. */
function unsteadyHost(kind, half, seed) {
  let state = seed;
  const random = (below) => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return (state >>> 10) % below;
  };
  const rarely = () => random(900) === 0;
  const lines = new Lines({ clk: 0, data: 0, cs: 1, dc: 0, reset: 1 }).wait(300).set({ cs: 0 }, 2 * half);
  for (let word = 0; word < 1500; word++) {
    const isData = Number(word > 0 && random(150) > 0);
    if (kind === "spi4") lines.set({ dc: isData });
    for (let bit = kind === "serial9" ? 8 : 7; bit >= 0; bit--) {
      const low = rarely() ? 1 + random(half) : half;
      const lag = rarely() ? random(low + 1) : 0;
      lines.set({ clk: 0 }, lag).set({ data: bit === 8 ? isData : random(2) }, low - lag);
      const high = rarely() ? 1 + random(half) : half;
      const hold = rarely() ? 1 + random(high) : undefined;
      lines.set({ clk: 1 }, hold ?? high);
      if (hold) lines.set({ data: random(2) }, high - hold);
      if (rarely()) lines.wait([499 - 18 * half, 500 - 16 * half, 3000].map(Math.abs)[random(3)]);
      if (rarely() && random(4) === 0) {
        const [pin, active] = [
          ["cs", 1],
          ["reset", 0],
          ["dc", 1 - isData],
        ][random(3)];
        lines.set({ [pin]: active }, 1 + random(3)).set({ [pin]: 1 - active }, 1 + random(3));
      }
    }
  }
  return lines.wait(half).set({ cs: 1 }, 100);
}

test("timing faults, wire faults and waits are the same by both paths", async () => {
  let [taken, faults] = [0, 0];
  const limitNames = [
    "clockPeriod",
    "clockHigh",
    "clockLow",
    "dataSetup",
    "dataHold",
    "selectHold",
    "dataCommandHold",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom("serial9", "spi4", "spi3"),
    fc.constantFrom(...Object.keys(writers)),
    fc.constantFrom(1, 2, 3, 5, 13, 31),
    fc.subarray(limitNames),
    fc.constantFrom(0, 0.5, 1),
    fc.integer(),
    async (kind, format, half, limited, margin, seed) => {
      // One sample period is granted to every interval, so the steady traffic meets these limits exactly.
      const limits = limited.map((name) => [name, (name === "clockPeriod" ? 2 : 1) * half + margin]);
      const early = unsteadyHost(kind, half, seed).rows(pins);
      const rows = seed % 4 === 0 ? late(early, Math.abs(seed) % 40_000) : early;
      const outcome = await expectSameByBothPaths(
        writers[format](rows),
        kind,
        chipWith(Object.fromEntries(limits)),
      );
      taken += outcome.taken;
      faults += outcome.events.filter(({ fault }) => fault?.code === "timing").length;
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 25) });
  expect(taken).toBeGreaterThan(5000);
  expect(faults).toBeGreaterThan(10);
});
