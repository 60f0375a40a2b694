import { levelRms } from "@lcdkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faults, lit, played } from "../chip.fixture.js";

const START = "21 C0 06 13 20 0C";
const hex = (byte) => byte.toString(16);
const withContrast = (voltage, bias, options) =>
  played(`21 ${hex(0x80 + voltage)} ${hex(0x10 + bias)} 20 0C`, options);

describe("the RAM", () => {
  it("takes byte n of a run at the place that Figs 5 and 6 give it, and wraps after 504", () => {
    const lands = fc.property(fc.nat(1100), fc.boolean(), (skipped, vertical) => {
      const chip = played(`${START} ${vertical ? "22" : "20"} / data ${"00 ".repeat(skipped)}02`);
      const n = skipped % 504;
      const [x, bank] = vertical ? [Math.floor(n / 6), n % 6] : [n % 84, Math.floor(n / 84)];
      expect(lit(chip)).toEqual([`${x},${bank * 8 + 1}`]);
    });
    fc.assert(lands, { numRuns: 20 });
  });

  it("takes data in power-down and in the extended instruction set", () => {
    expect(lit(played(`25 / data 01 / ${START}`))).toEqual(["0,0"]);
  });

  it("shows the four display modes of Table 2", () => {
    const counts = ["08", "0C", "09", "0D"].map((mode) => lit(played(`${START} ${mode} / data 07`)).length);
    expect(counts).toEqual([0, 3, 4032, 4029]);
  });

  it.each(["46", "D4"])("minds the address %s only if data is sent there", (address) => {
    expect(faults(played(`${START} ${address} 40 80 / data 01`))).toEqual([]);
    const chip = played(`${START} ${address} / data 01 01`);
    expect([faults(chip), lit(chip)]).toEqual([["out-of-range"], []]);
  });
});

describe("a code that Table 1 does not allow", () => {
  it.each([
    ["01", "unknown-command"],
    ["0A", "unknown-command"],
    ["28", "unknown-command"],
    ["48", "unknown-command"],
    ["04", "forbidden-command"],
    ["13", "forbidden-command"],
    ["21 09", "forbidden-command"],
    ["21 41 / data 00", "forbidden-command"],
  ])("%s is an %s", (traffic, code) => {
    expect(faults(played(`${START} ${traffic}`))).toEqual([code]);
  });

  it.each(["21 0C 20", "21 0D 20", "21 45 20 / data 00", "21 / data 00"])(
    "%s is what working drivers send",
    (traffic) => {
      expect(faults(played(`${START} ${traffic}`))).toEqual([]);
    },
  );

  it("gives a clone's driver away, together with bank 6", () => {
    const [first] = played(`${START} 46 / data 01 / 21 45 20`).findings();
    expect(first).toMatchObject({ code: "wrong-chip", message: expect.stringContaining("ST7576") });
  });
});

describe("the LCD voltage", () => {
  it.each([
    ["90 04", 27, 4.02],
    ["FF 04", 27, 10.68],
    ["C0 05", 7, 6.9 + 0.18],
    ["C0 06", 37, 6.9 - 0.17],
    ["D6 07", -25, 9.468],
  ])("under %s at %i C is %d V", (setting, temperature, vlcd) => {
    expect(played(`21 ${setting}`, { temperature }).display().vlcd).toBeCloseTo(vlcd, 6);
  });

  it("is too high from Vop 100 on, and comes from outside at Vop 0", () => {
    expect([98, 100].map((voltage) => faults(withContrast(voltage, 3)))).toEqual([[], ["overvoltage"]]);
    expect(faults(withContrast(0, 3))).toEqual(["no-drive-voltage"]);
    expect(faults(withContrast(0, 3, { vlcd: 7 }))).toEqual([]);
  });

  it("is 6.06 times the RMS voltage of an off pixel at 1/8 bias, as in equation 2", () => {
    const drive = withContrast(64, 3).drive();
    expect(drive.vlcd / levelRms(drive, 0)).toBeCloseTo(6.06, 1);
    expect([drive.slotsPerFrame, drive.frameRate]).toEqual([48, 67]);
    expect(drive.levels.map(({ volts }) => Math.round((8 * volts) / drive.vlcd))).toEqual([8, 7, 6, 2, 1, 0]);
  });
});

describe("the contrast", () => {
  it.each([
    [3, 26, 107],
    [4, 21, 97],
  ])("with BS=%i is too faint up to Vop %i, and too dark from %i", (bias, faint, dark) => {
    const isPoor = (voltage) => faults(withContrast(voltage, bias)).includes("poor-contrast");
    expect([faint, faint + 1, dark - 1, dark].map(isPoor)).toEqual([true, false, false, true]);
    expect(withContrast(faint, bias).usualShades().on).toBeLessThan(0.3);
    expect(withContrast(dark, bias).usualShades().off).toBeGreaterThan(0.7);
    expect(withContrast(faint + 1, bias).usualShades()).toEqual({ off: 0, on: 1 });
  });

  it("is cured by the bytes of the hint, whatever the bias", () => {
    for (let bias = 0; bias < 6; bias++) {
      const cure = withContrast(1, bias)
        .findings()[0]
        .hint.match(/0x\w\w/g)
        .join(" ");
      expect(faults(played(`21 81 ${hex(0x10 + bias)} 20 0C ${cure}`))).toEqual([]);
    }
  });

  it("is left to a caller that knows the liquid crystal", () => {
    expect(faults(withContrast(5, 3, { judgesContrast: false }))).toEqual([]);
  });
});
