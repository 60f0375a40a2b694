import { levelRms } from "@lcdkit/core";
import { describe, expect, it } from "vitest";
import { codes, started } from "../chip.fixture.js";

/** Equations 1 and 2, with the roots in their right places. */
function vlcdPerThreshold(N: number, m: number, p: number) {
  return (2 / Math.sqrt(p)) * Math.sqrt(((N / 2) * (Math.sqrt(m) - Math.sqrt(m - N))) / (Math.sqrt(m) - 1));
}

describe("Tables 24 to 26", () => {
  it.each([
    ["48 10", 16, 25, 2],
    ["48 18", 24, 49, 2],
    ["48 20", 32, 81, 2],
    ["48 28", 40, 49, 4],
    ["48 30", 48, 64, 4],
    ["48 38", 56, 81, 4],
    ["48 40", 64, 64, 8],
    ["48 48", 72, 72.25, 8],
    ["48 50", 80, 81, 8],
    ["EF 48 10", 24, 49, 2],
    ["EF 48 20", 40, 49, 4],
    ["EF 48 30", 56, 81, 4],
    ["EF 48 40", 80, 81, 8],
    ["EF 48 50", 80, 81, 8],
    ["1B 48 40", 64, 100, 4],
    ["1B 48 50", 80, 144, 4],
    ["1B EF 48 40", 80, 144, 4],
    ["1B 48 48", 72, 72.25, 8],
  ])("hold after %s: N = %d, m = %d, p = %d", (steps, N, m, p) => {
    const chip = started(`data 01 5A C3 7E / ${steps}`);
    const [on, off] = [chip.waveform(0, 0), chip.waveform(0, 1)];
    expect(7.5 / off.rms).toBeCloseTo(vlcdPerThreshold(N, m, p), 6);
    expect(on.rms / off.rms).toBeCloseTo(Math.sqrt((Math.sqrt(m) + 1) / (Math.sqrt(m) - 1)), 6);
    expect([on.dc, off.dc, chip.waveform(78, 2).dc, on.slots.length]).toEqual([0, 0, 0, 2 * N]);
    expect(codes(chip)).not.toContain("dc-bias");
    const levels = Array.from({ length: p + 1 }, (_, rung) => (7.5 * (p - rung)) / p);
    expect(chip.drive().levels.map(({ volts }) => volts)).toEqual(levels);
    expect(levels).toEqual(expect.arrayContaining(off.slots.map(({ column }) => column)));
    expect(new Set(on.slots.map(({ row }) => row))).toEqual(new Set([0, 3.75, 7.5]));
  });

  it("name the levels from VLCD down", () => {
    const names = (steps: string) =>
      started(steps)
        .drive()
        .levels.map(({ name }) => name)
        .join(" ");
    expect(names("")).toBe("VLCD V3_H V2_H V1_H VC V1_L V2_L V3_L VSS");
    expect(names("1B")).toBe("VLCD V3_H VC V3_L VSS");
  });
});

describe("the drive", () => {
  it("needs 4.472 times the threshold at 1:80, as Equation 3 says", () => {
    expect(7.5 / levelRms(started().drive(), 0)).toBeCloseTo(4.472, 3);
  });

  it("selects eight rows at once, with orthogonal functions", () => {
    const drive = started().drive();
    const rows = Array.from({ length: 9 }, (_, row) =>
      Array.from(drive.row(row), (volts) => volts / 3.75 - 1),
    );
    expect(rows.filter(([first]) => first !== 0)).toHaveLength(8);
    rows.forEach((row, index) => {
      const products = rows.map((other) =>
        other.reduce((sum, sign, slot) => sum + sign * (row[slot] ?? 0), 0),
      );
      expect(products).toEqual(rows.map((_, other) => (other === index ? 16 : 0)));
    });
  });

  it("drives the icon row of a partial display as strongly as any other", () => {
    const chip = started("data 01 / B9 00 / data 80 / EF 48 20");
    expect(chip.waveform(79, 0).rms).toBeCloseTo(chip.waveform(0, 0).rms, 9);
  });

  it.each(["AE", "A9"])("grounds every output after %s", (step) => {
    const { slots } = started(`data FF / ${step}`).waveform(0, 0);
    expect(new Set(slots.flatMap(({ row, column }) => [row, column]))).toEqual(new Set([0]));
  });
});
