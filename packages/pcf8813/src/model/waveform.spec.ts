import { hex, hexBytes } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cmd, data, running, span } from "../chip.fixture.js";

/** Pixel (0, 0) is on. With 9 V from outside, a level at 1/9 bias is a whole number of volts. */
const onNineVolts = (settings = "") => running([data("01"), cmd(`12 21 ${settings}`)], { vlcd: 9 });

describe("the waveform", () => {
  it("selects each row once a frame, and changes polarity every frame (Fig 2)", () => {
    const { slots } = onNineVolts().waveform(0, 0);
    const rest = (row: number, column: number) => span(1, 67).map(() => [row, column]);
    expect(slots.map(({ row, column }) => [row, column])).toEqual([
      [0, 9],
      ...rest(8, 7),
      [9, 0],
      ...rest(1, 2),
    ]);
    expect(slots[0]?.duration).toBeCloseTo(1 / (69 * 68), 12);
  });

  it.each(span(0, 7))("has the levels of Table 16 under BS = %i", (code) => {
    const n = 7 - code;
    const { levels } = onNineVolts(hex(0x10 + code)).drive();
    const expected = { V1: n + 4, V2: n + 3, V3: n + 2, V4: 2, V5: 1, V6: 0 };
    for (const [name, steps] of Object.entries(expected))
      expect(levels.find((level) => level.name === name)?.volts).toBeCloseTo((9 * steps) / (n + 4), 6);
  });

  it("gives the Alt-Pleshko RMS voltages, and no DC, under every bias and mask", () => {
    const masks = fc.option(fc.nat(255));
    const property = fc.property(fc.nat(7), masks, fc.uint8Array({ maxLength: 9 }), (code, mask, column) => {
      const partial = mask === null ? "" : `68 ${hex(mask)} 50 00`;
      const chip = running([cmd("4A"), data("01"), cmd("22 40 80"), data(hexBytes(column))]);
      chip.send(cmd(`21 ${hex(0x10 + code)} ${partial}`));
      const rows = mask === null ? 68 : 1 + 8 * mask.toString(2).replaceAll("0", "").length;
      const a = 11 - code;
      const rms = (selected: number) => (8.596 / a) * Math.sqrt((selected ** 2 + rows - 1) / rows);
      const [on, off] = [chip.waveform(67, 0), chip.waveform(67, 1)];
      expect(on.slots).toHaveLength(2 * rows);
      expect(on.rms).toBeCloseTo(rms(a), 6);
      expect(off.rms).toBeCloseTo(rms(a - 2), 6);
      expect([on.dc, off.dc, chip.waveform(3, 0).dc]).toEqual([0, 0, 0]);
    });
    fc.assert(property, { numRuns: 60 });
  });

  it("needs 6.98 times the threshold at the ideal bias for 1:68, which lies between 1/9 and 1/10", () => {
    const factor = (setting: string) => 9 / onNineVolts(setting).waveform(0, 1).rms;
    const between = Math.sqrt(68) + 1 - 9;
    expect(factor("12") + between * (factor("11") - factor("12"))).toBeCloseTo(6.98, 1);
    expect(factor("12")).toBeCloseTo(9 * Math.sqrt(68 / 116), 6);
  });

  it("selects the icons last, and a swapped row in the slot of its signal", () => {
    const selected = (settings: string, output: number) =>
      onNineVolts(settings)
        .waveform(output, 0)
        .slots.findIndex(({ row }) => row === 0);
    expect([selected("", 67), selected("68 0D 50 00", 67), selected("68 0D 50 00", 16)]).toEqual([67, 24, 8]);
    expect(selected("20 16 01", 15)).toBe(0);
  });

  it("leaves a masked row at rest, one bias step from every column", () => {
    const { slots, rms } = onNineVolts("68 02 50 00").waveform(0, 0);
    expect(new Set(slots.map(({ row }) => row))).toEqual(new Set([8, 1]));
    expect(rms).toBeCloseTo(1, 6);
  });

  it("holds every output at VSS in power-down", () => {
    const { slots } = onNineVolts("24").waveform(0, 0);
    expect(new Set(slots.flatMap(({ row, column }) => [row, column]))).toEqual(new Set([0]));
  });
});

describe("the frame rate", () => {
  it("is 69 Hz on the chip's own oscillator", () => {
    expect(running([cmd("21 68 01 50 00")]).display().frameRate).toBe(69);
  });

  it.each([
    ["FF 50 01", 483],
    ["FF 50 00", 462],
    ["FE 50 00", 464],
    ["3F 50 00", 500],
    ["1F 50 00", 504],
    ["55 50 00", 476],
    ["07 50 00", 468],
    ["81 50 00", 505],
    ["10 50 00", 500],
    ["00 50 00", 500],
  ])("divides an outside clock as Table 18 does: 68 %s by %i", (rows, divisor) => {
    const chip = running([cmd(`21 68 ${rows}`)], { clock: 38_000 });
    expect(chip.display().frameRate).toBeCloseTo(38_000 / divisor, 5);
  });
});
