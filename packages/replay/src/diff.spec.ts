import { diff, diffSessions } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";
import { nokiaFrame, nokiaStart, played, trace } from "./traces.fixture.js";

const good = `${nokiaStart} / ${nokiaFrame}`;
const against = (bad, works = good) => diff([trace(works)], [trace(bad)]);
const mattering = ({ commands }) =>
  commands.filter(({ matters }) => matters).map(({ change, good, bad }) => [change, good?.bytes, bad?.bytes]);

describe("the difference between two runs", () => {
  it("picks the difference that matters from those that do not", async () => {
    const { difference, bad } = await against(good.replace("06 13 20 0C", "04 13 20 00"));
    expect(mattering(difference)).toEqual([["missing", [0x0c], undefined]]);
    expect(difference.registers.map(({ name }) => name).sort()).toEqual([
      "displayMode",
      "temperatureCoefficient",
    ]);
    expect(difference.verdict).toMatch(/^1 of the 3 differences.*the pictures are the same/);
    expect((await bad.afterCure(difference.causes[0].cure)).display().on).toBe(true);
  });

  it("finds two commands of which neither helps alone", async () => {
    const works = "chip pcf8811 / reset / cmd E1 AB 81 96 61 2F AF / data 01";
    const { difference } = await against(works.replace("E1 AB ", ""), works);
    expect(mattering(difference).map(([, bytes]) => bytes)).toEqual([[0xe1], [0xab]]);
  });

  it("counts a setting with another value and place as one difference", async () => {
    const { difference } = await against(good.replace("C0 06 13", "06 13 90"));
    expect(difference.causes[0].summary).toMatch(
      /^Send setVoltage 64 \(0xC0\) instead of setVoltage 16 \(0x90\)/,
    );
  });

  it("blames the bus, and not each command, where every byte is spoilt", async () => {
    const swapped = good.replace(/cmd|data/g, (kind) => (kind === "cmd" ? "data" : "cmd"));
    const { difference } = await against(swapped);
    expect([difference.verdict, mattering(difference)]).toEqual([expect.stringContaining("D/C"), []]);
  });

  it("says so if only the pixels differ, or nothing does", async () => {
    const other = (await against(`${good} / cmd 40 80 / data 03`)).difference;
    expect(other).toMatchObject({
      differingPixels: 1,
      causes: [],
      verdict: expect.stringContaining("different things"),
    });
    const same = (await against(good)).difference;
    expect(same.commands.every(({ change }) => change === "same")).toBe(true);
  });

  it("does not take over the address of another drawing", async () => {
    const { difference } = await against(
      `${nokiaStart} / cmd 42 90 / data FF FF FF`,
      `${nokiaStart} / cmd 41 88 / data FF FF`,
    );
    expect(difference.causes).toEqual([]);
  });

  it("refuses runs of two chips", async () => {
    await expect(diffSessions(await played(good), await played("chip pcf8833"))).rejects.toThrow(/--chip/);
  });
});
