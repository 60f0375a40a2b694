import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { awake } from "../chip.fixture.js";

const vlcd = (trace: string, temperature = 20) => awake(trace, { temperature }).display().vlcd;

describe("VLCD", () => {
  it.each([
    ["after a reset", "", 13.88],
    ["at the highest contrast", "cmd 25 / data 3F", 16.4],
    ["at the lowest contrast", "cmd 25 / data 40", 11.32],
    ["with VPR hidden by the OTP", "cmd B0 / data 09 00", 13.88],
    ["with VPR in use", "cmd B0 / data 09 00 / cmd EE", 15.12],
    ["clamped at 445 steps", "cmd EE B0 / data 0C 1A / cmd 25 / data 3F", 21.4],
    ["clamped at 0 steps", "cmd EE B0 / data 00 05 / cmd 25 / data 40", 3.6],
    ["in partial mode, from the OTP", "cmd 12", 9.88],
    ["asleep", "cmd 10", 0],
    ["with the booster off", "cmd 02", 0],
  ])("follows Equation 1 %s", (_, trace, volts) => {
    expect(vlcd(trace)).toBe(volts);
  });

  it("rises by 600 mV at -8 C with MB = 0.5, as in section 6.2.40", () => {
    expect(vlcd("cmd EE C3 / data 24", -8)).toBe(14.48);
  });

  it("is 13.72 V at 25 C, and flat without compensation", () => {
    expect([vlcd("", 25), vlcd("cmd BE", 70)]).toEqual([13.72, 13.88]);
  });

  it("follows Table 67 for any slopes and temperature", () => {
    const factors = [0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.25];
    const slope = fc.nat(7);
    fc.assert(
      fc.property(slope, slope, slope, slope, fc.integer({ min: -60, max: 100 }), (a, b, c, d, celsius) => {
        const [ma = 0, mb = 0, mc = 0, md = 0] = [a, b, c, d].map((code) => factors[code]);
        const td = Math.floor((celsius + 40) / 0.9375);
        let offset = -(32 * mc + 31 * md);
        if (td < 128) offset = -(32 * mc + md * (td - 96));
        if (td < 96) offset = -(td - 64) * mc;
        if (td < 64) offset = (64 - td) * mb;
        if (td < 32) offset = 32 * mb + ma * (32 - td);
        if (td < 0) offset = 32 * (mb + ma);
        const volts = vlcd(`cmd EE C3 / data ${b}${a} / cmd C4 / data ${d}${c}`, celsius);
        expect(Math.abs(volts - 13.88 - offset * 0.04)).toBeLessThan(0.0201);
      }),
    );
  });

  it("comes from outside only while the booster is off", () => {
    expect(["", "cmd 02"].map((trace) => awake(trace, { vlcd: 12 }).display())).toMatchObject([
      { on: true, vlcd: 13.88 },
      { on: true, vlcd: 12 },
    ]);
  });
});

describe("the frame rate", () => {
  it.each([
    ["segment A", "", -12, 81.2],
    ["segment B", "", -10, 129.9],
    ["room temperature", "", 25, 129.9],
    ["the end of segment B", "", 34, 129.9],
    ["segment C", "", 36, 151.5],
    ["the end of segment C", "", 48, 151.5],
    ["segment D", "", 50, 181.8],
    ["beyond the segments", "", 85, 181.8],
    ["segment B without compensation", "cmd BC", 60, 129.9],
    ["idle mode", "cmd EE 39 C6 / data 38", 60, 81.2],
    ["partial mode", "cmd 12", 40, 151.5],
    ["the greatest divider", "cmd EE C5 / data 7F 7F 7F 7F", 20, 35.8],
    ["the least divider", "cmd EE C5 / data 14 14 14 14", 20, 227.3],
    ["a divider of 0", "cmd EE C5 / data 00 00 00 00", 20, 4545.5],
  ])("is right for %s", (_, trace, temperature, hertz) => {
    expect(awake(trace, { temperature }).display().frameRate).toBeCloseTo(hertz, 1);
  });

  it("follows an outside clock only with EC set", () => {
    const rates = ["", "cmd C1"].map((trace) => awake(trace, { clock: 396000 }).display().frameRate);
    expect(rates.map(Math.round)).toEqual([130, 86]);
  });
});
