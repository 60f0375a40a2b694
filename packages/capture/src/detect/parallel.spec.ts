import fc from "fast-check";
import { expect, test } from "vitest";
import { played, vcdOf } from "../files.fixture.js";
import { Lines, someWords, spelled } from "../host.fixture.js";

const bus = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"];
const busOf = (byte) => Object.fromEntries(bus.map((name, bit) => [name, (byte >> bit) & 1]));

/** A host that reads the status 0x40 after every so many bytes. `second` is RD or R/W. */
function pollingHost(kind, words, every) {
  const resting = { 8080: [1, 1], 6800: [0, 0], "6800 clocked by chip select": [1, 0] }[kind];
  const lines = new Lines({ ...busOf(0), strobe: resting[0], second: resting[1], cs: 1, dc: 0 }).wait(100);
  const access = (reads, data, byte) => {
    lines.set(
      {
        dc: Number(data),
        ...(reads ? {} : busOf(byte)),
        ...(kind === "8080" ? {} : { second: Number(reads) }),
      },
      2,
    );
    const [line, active] =
      kind === "8080" ? [reads ? "second" : "strobe", 0] : kind === "6800" ? ["strobe", 1] : ["cs", 0];
    if (line !== "cs") lines.set({ cs: 0 }, 2);
    lines
      .set({ [line]: active }, 3)
      .set(busOf(byte), 3)
      .set({ [line]: 1 - active }, 1)
      .set({ cs: 1 }, 5);
  };
  for (const [index, { data, byte }] of words.entries()) {
    access(false, data, byte);
    if (index % every === every - 1) access(true, false, 0x40);
  }
  return lines;
}

test("reads are told from writes, and R/W from D/C, with names or without", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom("8080", "6800", "6800 clocked by chip select"),
    fc.shuffledSubarray(["strobe", "second", "cs", "dc"], { minLength: 4 }),
    fc.constantFrom(1, 2, 9),
    fc.boolean(),
    fc.integer({ min: 1, max: 1000 }),
    async (kind, order, every, isNamed, seed) => {
      const words = someWords(seed);
      const [strobe, second] = kind === "8080" ? ["WR", "RD"] : ["E", "R/W"];
      const lines = [...bus, ...order];
      const names = lines.map((line, index) =>
        isNamed ? ({ strobe, second }[line] ?? line) : `Channel${index}`,
      );
      const found = await played(vcdOf(names, pollingHost(kind, words, every).rows(lines)));
      expect(found.wiring.interface).toBe(kind.slice(0, 4));
      expect(found.words).toEqual(spelled(words));
      const reads = found.events
        .filter((event) => event.kind === "read")
        .map(({ answer, isData }) => [...answer, isData]);
      expect(reads).toEqual(new Array(Math.floor(words.length / every)).fill([0x40, false]));
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 30) });
});
