import { St7565 } from "@lcdkit/st7565";
import { describe, expect, it } from "vitest";
import { afterReset, codes, diagonal, lineOn, lit, play, span, started } from "../chip.fixture.js";

describe("the picture", () => {
  it("stops at column 131, and mirrors while writing", () => {
    expect(lit(started("cmd 18 03 / data 01 01 01 / cmd A1 B1 10 00 / data 01"))).toEqual(["131,0", "131,8"]);
  });

  it("keeps bit 0 of page 8 on the icon row, whatever the start line and the mirror", () => {
    expect(lit(started("cmd 45 C8 B8 / data FF"))).toEqual(["0,64"]);
  });

  it.each([
    [{}, "40", "0 15 16 47 48 63"],
    [{}, "C8 44", "3 52 51 20 19 4"],
    [{ SEL2: 1 }, "40", "0 15 - - 16 31"],
    [{ SEL2: 1 }, "C8", "31 16 - - 15 0"],
    [{ SEL1: 1 }, "40", "0 15 16 31 32 47"],
  ])("follows the table on page 18 with the pins %o under %s", (pins, settings, lines) => {
    const chip = started(`${diagonal} / cmd ${settings}`, { pins });
    expect([0, 15, 16, 47, 48, 63].map((output) => lineOn(chip, output) ?? "-").join(" ")).toBe(lines);
  });
});

describe("the supply", () => {
  it.each([
    ["00", 5.1],
    ["25", 7.05],
    ["3F", 8.4],
  ])("gives Tables 12 and 13 at volume %s", (volume, volts) => {
    expect(started(`cmd 22 81 ${volume}`).display().vlcd).toBeCloseTo(volts, 1);
  });

  it("falls by 0.15 per cent for each degree", () => {
    expect(started("cmd 22 81 3F", { temperature: 85 }).display().vlcd).toBeCloseTo(8.4 * 0.91, 3);
  });

  it.each(["28", "2B", "2D", "2E"])("gives no voltage under %s", (control) => {
    expect(codes(started(`cmd ${control}`))).toEqual(["no-drive-voltage"]);
    expect(started(`cmd ${control}`, { vlcd: 8 }).display()).toMatchObject({ on: true, vlcd: 8 });
  });

  it("reaches four times its input, or more if the booster ratio says so", () => {
    expect(codes(started("", { vdd: 2 }))).toEqual(["pump-too-weak"]);
    expect(codes(started("cmd F8 01", { vdd: 2 }))).toEqual([]);
  });

  it("remembers a voltage above 13 V", () => {
    expect(codes(started("cmd 27 81 3F 81 10"))).toEqual(["overvoltage"]);
  });

  it.each([
    ["AE A5", "display-asleep"],
    ["A5 AE", "display-asleep"],
    ["AE A5 A4", "display-off"],
  ])("ends after %s with %s", (commands, code) => {
    expect(codes(started(`cmd ${commands}`))).toEqual([code]);
  });
});

describe("the drive", () => {
  it.each([
    ["A2", {}, 65, 9, 4],
    ["A3", {}, 65, 7, 4],
    ["A3", { SEL2: 1 }, 33, 5, 8],
  ])(
    "under %s with the pins %o has the RMS voltages of its duty and bias",
    (bias, pins, rows, steps, clocks) => {
      const chip = started(`cmd 22 81 3F ${bias} / data 01`, { pins });
      const rms = (selected) => (8.4 / steps) * Math.sqrt((selected ** 2 + rows - 1) / rows);
      expect(chip.waveform(0, 0).rms).toBeCloseTo(rms(steps), 5);
      expect(chip.waveform(1, 0).rms).toBeCloseTo(rms(steps - 2), 5);
      expect(chip.display().frameRate).toBeCloseTo(20_000 / (clocks * rows), 3);
    },
  );

  it("scans from COM63 under the row mirror, with the icon row last", () => {
    expect(started("cmd C8").drive().selectedRows).toEqual([...span(63, 0), 64]);
  });
});

describe("resets", () => {
  it("by command change only items 11 to 19 of page 31", () => {
    const chip = started("data 01 / cmd A7 A1 A3 C8 45 B2 13 81 01 26 AD 03 E0 E2 EE");
    expect(chip.state()).toMatchObject({
      displayOn: true,
      inverted: true,
      mirrorX: true,
      wideBias: true,
      booster: true,
    });
    expect(chip.state()).toMatchObject({
      mirrorY: false,
      startLine: 0,
      page: 0,
      column: 0,
      volume: 32,
      indicator: "off",
    });
  });

  it("by command do not replace the pulse", () => {
    const chip = new St7565();
    play(chip, "cmd E2 2F AF");
    expect(codes(chip)).toEqual(["no-reset"]);
  });
});

it("reports the test commands, but not those of later parts", () => {
  expect(codes(started("cmd F0"))).toEqual(["forbidden-command"]);
  expect(codes(started("cmd F8 00 FA 93 AC 00 81 AA E0 10 01 E0"))).toEqual([]);
});

it("has the ADC and display bits of its status the other way round", () => {
  expect(play(afterReset("", { interface: "8080" }), "read 1 / cmd A1 AF / read 1")).toEqual([0x60, 0x00]);
});
