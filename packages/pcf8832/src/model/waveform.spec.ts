import { hex } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faultsOf, running } from "../chip.fixture.js";

const [vh, vcol] = [20.01, 3];

/** Alt and Pleshko's RMS voltage, for a pixel that is on in a share of the frames. */
function rmsOf(duty: number, rows = 160) {
  const selected = duty * vh ** 2 + (1 - duty) * (vh - vcol) ** 2;
  return Math.sqrt((selected + (rows - 1) * (vcol / 2) ** 2) / rows);
}

const reds = "data 00 20 40 60 80 A0 C0 E0";

describe("levels", () => {
  it("are VH, VM and VL on a row, and VSS and VCOL on a column", () => {
    const { slots } = running("data E0").waveform(0, 0);
    expect(new Set(slots.map(({ row }) => row))).toEqual(new Set([20.01, 1.5, -17.01]));
    expect(new Set(slots.map(({ column }) => column))).toEqual(new Set([0, 3]));
    expect(slots).toHaveLength(18 * 160);
  });

  it.each([
    ["0D", 9, [0, 2, 3, 4, 5, 6, 7, 9]],
    ["0C", 7, [0, 1, 2, 3, 4, 5, 6, 7]],
  ])("give the duties of Tables 3 and 4 with %sH", (mode, frames, duties) => {
    const chip = running(`cmd 97 ${mode} / ${reds}`);
    for (const [x, duty] of duties.entries())
      expect(chip.waveform(0, 3 * x).rms).toBeCloseTo(rmsOf(duty / frames), 6);
  });

  it.each([
    ["0C", 1, [3]],
    ["0C", 6, [0, 1, 2, 4, 5, 6]],
    ["0D", 1, [0, 5]],
    ["0D", 2, [1, 3, 6]],
  ])("with %sH have level %i on in frames %j", (mode, level, expected) => {
    const { slots } = running(`cmd 97 ${mode} / ${reds}`).waveform(0, 3 * level);
    const selections = slots.slice(0, slots.length / 2).filter((_, slot) => slot % 160 === 0);
    expect(
      selections.flatMap(({ row, column }, frame) => (Math.abs(row - column) > 20 ? [frame] : [])),
    ).toEqual(expected);
  });

  it.each([
    ["00", 0, 0],
    ["01", 1, 0],
    ["02", 1, 1],
    ["03", 0, 1],
  ])("follow Table 13 in mode %s", (mode, red, green) => {
    const chip = running(`data E0 / cmd 84 ${mode}`);
    expect(chip.waveform(0, 0).rms).toBeCloseTo(rmsOf(red), 6);
    expect(chip.waveform(0, 1).rms).toBeCloseTo(rmsOf(green), 6);
  });

  it("are all VSS in power-down", () => {
    expect(running("data E0 / cmd 81 01", { vlcd: 37 }).waveform(0, 0).rms).toBe(0);
  });

  it("reach RAM position (5, 7) on R7 and C15 to C17", () => {
    const chip = running("cmd 86 05 88 07 / data FF");
    const isOn = (column: number) => chip.waveform(7, column).rms > 2.1;
    expect([14, 15, 16, 17, 18].filter(isOn)).toEqual([15, 16, 17]);
  });
});

describe("the multiplex rate", () => {
  it("is the count of active rows in partial mode", () => {
    const chip = running("cmd 88 08 / data E0 / cmd 8F 08 90 0F 91 64 92 6B 84 05");
    expect(chip.drive().slotsPerFrame).toBe(16);
    expect(chip.waveform(8, 0).rms).toBeCloseTo(rmsOf(1, 16), 6);
    expect(chip.waveform(16, 0).rms).toBeCloseTo(1.5, 6);
  });

  it("is halved in double-line mode, where two rows are selected together", () => {
    const chip = running("data E0 / cmd 9D 14");
    expect(chip.waveform(1, 0)).toEqual(chip.waveform(0, 0));
    expect(chip.waveform(1, 0).rms).toBeCloseTo(rmsOf(1, 80), 6);
  });

  it("still gives a waveform when no row is active", () => {
    expect(running("cmd 8F 60 92 00 84 05").waveform(0, 0).rms).toBeCloseTo(1.5, 6);
  });
});

describe("inversion", () => {
  it.each([
    ["0D", 7],
    ["09", 1],
  ])("after 7 rows with %sH first comes at row %i of the second frame", (mode, row) => {
    const frame = running(`cmd 8B 07 97 ${mode}`).drive().column(0).subarray(160, 320);
    expect(frame.findIndex((volts) => volts !== frame[0])).toBe(row);
  });

  it("leaves no DC with FI, in step with the frame or not", () => {
    const byte = (max: number) => fc.nat(max).map(hex);
    fc.assert(
      fc.property(
        byte(159),
        fc.constantFrom("08", "09", "0C", "0D"),
        byte(31),
        byte(255),
        (lines, mode, rows, pixel) => {
          const chip = running(`data ${pixel} / cmd 8B ${lines} 97 ${mode} 9D ${rows}`);
          expect([chip.waveform(0, 0).dc, faultsOf(chip)]).toEqual([0, []]);
        },
      ),
      { numRuns: 25 },
    );
  });

  it.each([
    ["8B 00 97 05", true],
    ["8B 07 97 05", true],
    ["8B 07 97 01", true],
    ["8B 07 97 09", false],
    ["8B 20 97 01", false],
    ["8B 20 97 09", false],
    ["8B 60 97 09", false],
    ["8B 08 97 01", true],
  ])("with %s leaves DC: %s", (settings, hasDc) => {
    const chip = running(`data E0 / cmd ${settings}`);
    expect(chip.waveform(0, 0).dc !== 0).toBe(hasDc);
    expect(faultsOf(chip)).toEqual(hasDc ? ["dc-bias"] : []);
  });
});
