import { expect, test } from "vitest";
import { played } from "../files.fixture.js";
import { serialHost, someWords, spelled } from "../host.fixture.js";
import { voltsOf } from "../vendors.fixture.js";

const words = someWords(3, 6);
const rows = serialHost("serial9", words, { half: 8 }).rows(["clk", "data", "cs"]);
const volts = voltsOf(rows);
const body = (row, samples = volts) => samples.map((cells, at) => `${row(at, cells)}\n`).join("");
const fixed = (cells) => cells.map((value) => value.toFixed(3)).join();
const exponents = (cells) => cells.map((value) => value.toExponential(2)).join();
const timed = (at, cells) => `${(at / 1e7).toFixed(7)},${fixed(cells)}`;
const titled = `Time [s],A,B,C\n${body(timed)}`;

test.each([
  ["Saleae", titled],
  [
    "PicoScope",
    `Time,A,B,C\n(us),(V),(mV),(V)\n\n${body((at, [a, b, c]) => `${(at / 10).toFixed(3)},${fixed([a, b * 1000, c])}`)}`,
  ],
  [
    "Rigol",
    `A,B,C,Start,Increment,\nVolt,Volt,Volt,0.00e+00,1e-07\n${body((_, cells) => `${exponents(cells)},`)}`,
  ],
  [
    "Rigol, with numbered rows",
    `X,A,B,C,Start,Increment,\nSequence,Volt,Volt,Volt,0,1e-07\n${body((at, cells) => `${at},${exponents(cells)},`)}`,
  ],
  [
    "Siglent",
    `Record Length,Analog:9000\nTime Base,1,1,1\nSource,A,B,C\nSecond,Volt,Volt,Volt\n${body(timed)}`,
  ],
  ["a spreadsheet", titled.replace(",A,", ",A (V),").replaceAll(",", ";").replaceAll(".", ",")],
  [
    "a mixed-signal scope",
    `Time [s],A,B,C\n${body((at, [a, b, c]) => `${timed(at, [a, b])},${Number(c > 1.6)}`)}`,
  ],
])("a table from %s is read", async (_, text) => {
  const found = await played(text);
  expect(found.words).toEqual(spelled(words));
  expect(found.wiring).toMatchObject({
    interface: "serial9",
    channels: { clk: "A", data: "B", cs: "C" },
    sampleRate: 1e7,
  });
  // 1650 samples of power-up and 8 of set-up, then 8 clocks of 16 and half of another.
  expect(found.events.find(({ kind }) => kind === "command").at.time).toBeCloseTo(179.5e-6, 6);
});

test.each([1.8, 5])("the thresholds of %d V logic are found and reported", async (high) => {
  const { findings } = await played(`Time,A,B,C\n${body(timed, voltsOf(rows, high))}`);
  const [, rising, falling] = /C: high above (\S+) V and low below (\S+) V/.exec(findings[0].message);
  expect(rising / high).toBeCloseTo(0.6, 1);
  expect(falling / high).toBeCloseTo(0.4, 1);
});

test("an edge that wavers round the middle is one edge", async () => {
  const clean = serialHost("serial9", words, { half: 8 }).rows(["clk", "data", "cs"]);
  const wavering = voltsOf(clean);
  for (const [row, { time, levels }] of clean.entries()) {
    if (levels[0] > (clean[row - 1]?.levels[0] ?? 1))
      for (const [step, level] of [1.8, 1.5, 1.8, 1.5].entries()) wavering[time + step][0] = level;
  }
  expect((await played(`Time,A,B,C\n${body(timed, wavering)}`)).words).toEqual(spelled(words));
});

test("spikes, values off the screen, a supply and a quiet channel do not move the thresholds", async () => {
  const odd = volts.map(([a, b, c], at) => [a, b, at === 9 ? 40 : c, 0.05 * Math.sin(at), at < 100 ? 0 : 15]);
  const text = `Time,A,B,C,Quiet,VLCD\n${body(timed, odd).replace(/(\n0.0000020,.*?,.*?,)[^,]*/, "$1∞")}`;
  const found = await played(text, { channels: { reset: "none" } });
  expect(found.words).toEqual(spelled(words));
  expect(found.findings[0].message).toMatch(/Quiet: high above (1\.9|2) V/);
});

test("an unknown unit of time is refused, not taken for seconds", async () => {
  await expect(played(`Time,A,B,C\n(min),(V),(V),(V)\n${body(timed)}`)).rejects.toThrow(
    'file:2: "(min)" is not a unit of time',
  );
});

test.each([
  ["0.0000001,0.1,0.1,3.3", "the time goes back"],
  ["0.0000500,0.1,1.2.3,3.3", '"1.2.3" in column 3 is not a voltage'],
  ["0.0000500,0,1,0,1,3,3", "the row has 7 cells where the table has 4"],
])("the row %j is refused with its line", async (row, cause) => {
  await expect(played(titled.split("\n").toSpliced(400, 0, row).join("\n"))).rejects.toThrow(
    `file:401: ${cause}`,
  );
});
