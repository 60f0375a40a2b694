import { hex, levelRms, rmsMap } from "@lcdkit/core";
import { commands } from "@lcdkit/pcf8833";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { awake, faults } from "../chip.fixture.js";

const distinct = (volts: Iterable<number>) => [...new Set(volts)].sort((a, b) => b - a);

/** The polarity of each slot, as a column shows it in partial mode. */
function polarities(trace: string): number[] {
  const drive = awake(`cmd 12 ${trace}`).drive();
  return Array.from(drive.uniformColumn(15), (volts) => Math.sign(volts - drive.vlcd / 2));
}

describe("the drive", () => {
  it("has the seven levels of Fig 32 with four rows at a time", () => {
    const drive = awake("cmd 2C / data F0 00").drive();
    expect(drive.levels.map(({ name, volts }) => `${name} ${volts}`).join()).toBe(
      "VLCD 13.88,V2H 9.716,V1H 8.328,VC 6.94,V1L 5.552,V2L 4.164,VSS 0",
    );
    expect(distinct(drive.row(2))).toEqual([13.88, 6.94, 0]);
    expect(distinct(drive.column(6))).toEqual([9.716, 8.328, 6.94, 5.552, 4.164]);
    expect(drive).toMatchObject({ frames: 32, slotsPerFrame: 132, columns: 396 });
  });

  it("has five levels, and selects only its 32 rows, in partial mode", () => {
    const drive = awake("cmd 30 / data 04 23 / cmd 12").drive();
    expect(drive.levels.map(({ name }) => name)).toEqual(["VLCD", "V2H", "VC", "V2L", "VSS"]);
    expect([distinct(drive.row(3)), distinct(drive.row(4))]).toEqual([[4.94], [9.88, 4.94, 0]]);
    expect(drive.slotsPerFrame).toBe(32);
  });

  // Table 70.
  const full = [8, 8.5, 9, 9.5, 10].map((a, at) => [4, 132, 7 + at, a]);
  const partial = Array.from({ length: 13 }, (_, at) => [1, 32, 3 + at, 1.5 + at / 8]);
  it.each([...full, ...partial])(
    "meets Equations 3 to 11 for P = %d, N = %d and VB = %d",
    (p, n, code, a) => {
      const drive = awake(`cmd EE C7 / data ${hex(code)} / cmd ${p === 1 ? "12" : "13"}`).drive();
      const [off, on] = [levelRms(drive, 0), levelRms(drive, 15)];
      expect(on / off).toBeCloseTo(Math.sqrt((a * a + n + 2 * a) / (a * a + n - 2 * a)), 6);
      expect(2 * a * on * Math.sqrt(n / (p * (a * a + n + 2 * a)))).toBeCloseTo(13.88, 6);
      expect(6.94 / (Math.max(...drive.uniformColumn(0)) - 6.94)).toBeCloseTo(a / p, 6);
    },
  );

  it("gives 16 rising levels, and in idle mode only off and on", () => {
    const [grey = [], idle = []] = ["", "cmd 39"].map((trace) => {
      const drive = awake(trace).drive();
      return Array.from({ length: 16 }, (_, level) => levelRms(drive, level).toFixed(5));
    });
    expect(grey).toEqual([...new Set(grey)].sort());
    expect(idle).toEqual([...Array(8).fill(grey[0]), ...Array(8).fill(grey[15])]);
  });

  it.each([
    [0, []],
    [4, [0, 4, 8, 12]],
    [15, [...Array(16).keys()]],
  ])("has level %d on in frames %j of the super-frame", (level, frames) => {
    const drive = awake("cmd 12").drive();
    const [row, column] = [drive.row(0), drive.uniformColumn(level)];
    const isOn = (frame: number) =>
      Math.abs((row[32 * frame] ?? 0) - (column[32 * frame] ?? 0)) > drive.vlcd / 2;
    expect([...Array(16).keys()].filter(isOn)).toEqual(frames);
  });

  it("gives every pixel of a busy picture the RMS voltage of its own level", () => {
    const chip = awake("cmd EE B5 36 / data 18");
    chip.send(commands.writeRam({ data: Uint8Array.from({ length: 24576 }, (_, at) => (at * at) % 251) }));
    const [drive, { data }] = [chip.drive(), chip.picture()];
    const ofLevel = Array.from({ length: 16 }, (_, level) => levelRms(drive, level));
    const errors = rmsMap(drive).map((rms, at) =>
      Math.abs(rms - (ofLevel[(data[at + Math.floor(at / 3)] ?? 0) / 17] ?? 0)),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-9);
  });

  it("grounds every output with the display off", () => {
    expect(
      distinct(
        awake("cmd 28")
          .waveform(0, 0)
          .slots.flatMap(({ row, column }) => [row, column]),
      ),
    ).toEqual([0]);
  });
});

describe("inversion", () => {
  it("comes every NLI slots, counted afresh and in the other polarity after a super-frame", () => {
    const signs = polarities("C9 / data 03");
    expect(signs.slice(0, 7)).toEqual([1, 1, 1, -1, -1, -1, 1]);
    expect(signs.slice(512)).toEqual(signs.slice(0, 512).map((sign) => -sign));
  });

  it("runs on through super-frames without FINV", () => {
    const signs = polarities("B8 C9 / data 03");
    expect(signs).toEqual(Array.from({ length: 1536 }, (_, slot) => (slot % 6 < 3 ? 1 : -1)));
  });

  it("leaves no DC with FINV, whatever NLI and the mode", () => {
    fc.assert(
      fc.property(
        fc.nat(255),
        fc.constantFrom("13", "12", "39", "12 39"),
        fc.nat(255),
        (slots, mode, colour) => {
          const chip = awake(`cmd 2C / data ${hex(colour)} 00 / cmd ${mode} C9 / data ${hex(slots)}`);
          expect(chip.waveform(2, 6).dc).toBe(0);
          expect(faults(chip)).toEqual([]);
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each([
    [0, true],
    [1, true],
    [33, true],
    [64, false],
    [128, false],
  ])("without FINV and with NLI = %d, leaves DC: %s, which is an error only for NLI = 0", (slots, leaves) => {
    // The polarities of a slot balance only if some number of super-frames of 2112 slots is an odd number of NLIs.
    const chip = awake(
      `cmd 2A / data 00 83 / cmd 2B / data 00 00 / cmd 2C / data 1F 00 / cmd B8 C9 / data ${hex(slots)}`,
    );
    expect([0, 1].some((row) => chip.waveform(row, 0).dc !== 0)).toBe(leaves);
    expect(faults(chip)).toEqual(slots === 0 ? ["dc-bias"] : []);
  });
});
