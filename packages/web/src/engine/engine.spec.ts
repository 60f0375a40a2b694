import { modulePresets } from "@lcdkit/glass";
import { expect, it } from "vitest";
import { Engine } from "./engine.js";

const dot =
  "chip pcf8833\nreset\ncmd 11\ncmd 29\ncmd 2A\ndata 0A 0A\ncmd 2B\ndata 14 14\ncmd 2C\ndata F0 00\ncmd D1\n";
const filesOf = (text: string) => [new File([text], "test.trace")];

it("points a finding at the step of its command", async () => {
  const { replay } = await new Engine().load(filesOf(dot), {});
  expect(replay?.findings.find(({ code }) => code === "unknown-command")).toMatchObject({
    line: 11,
    step: 7,
  });
});

it("says which registers a step changed, and what they held", async () => {
  const engine = new Engine();
  await engine.load(filesOf(dot), {});
  const { registers, before } = await engine.view({ step: 2, look: "raw", scale: 1 });
  expect([before, registers.asleep]).toEqual([{ asleep: true }, false]);
});

it("knows the command that wrote a pixel only from that step on", async () => {
  const engine = new Engine();
  await engine.load(filesOf(dot), {});
  const probeAt = (step: number) => engine.probe({ step, pixel: { x: 10, y: 20, channel: 2 }, frames: 1 });
  expect(probeAt(7)).toMatchObject({
    waveform: { row: 20, column: 32 },
    lastWrite: { step: 6, entry: { line: 9 } },
  });
  expect(probeAt(5)?.lastWrite).toBeUndefined();
});

it("shows the plain glass, and says why, when the module does not fit", async () => {
  const { replay } = await new Engine().load(filesOf(dot), { module: modulePresets["nokia-5110"] });
  expect(replay).toMatchObject({
    module: { name: "plain" },
    moduleProblem: expect.stringContaining("monochrome"),
  });
});

it("says that the module was only assumed, unless one was chosen", async () => {
  const files = filesOf("chip ssd1306\nreset\ncmd A8 1F DA 02 8D 14 AF\ndata 55\n");
  const verdictWith = async (settings) => (await new Engine().load(files, settings)).replay?.verdict;
  expect(await verdictWith({})).toContain("--module oled-128x32");
  expect(await verdictWith({ module: modulePresets["oled-128x64"] })).toMatch(/^The picture is shifted/);
});

it("refuses a bad line with its number", async () => {
  const { problem } = await new Engine().load(filesOf(`${dot}cmd ZZ\n`), {});
  expect(problem).toMatchObject({ line: 12, message: expect.stringContaining("test.trace:12") });
});

it("keeps answering about the last replay when the next is cancelled", async () => {
  const engine = new Engine();
  await engine.load(filesOf(dot), {});
  const outcome = await engine.load(filesOf(`chip pcf8813\n${"cmd 00\n".repeat(1000)}`), {}, () =>
    engine.cancel(),
  );
  expect(outcome).toEqual({});
  expect(engine.entries([...Array(100).keys()])).toHaveLength(7);
});
