import { formatMessages, InputError, levelRms } from "@lcdkit/core";
import { definition } from "@lcdkit/pcf8811/definition";
import { describe, expect, it } from "vitest";
import { afterReset, basic, codes, started } from "../chip.fixture.js";

const { planVoltage, retune } = definition;
const surroundings = { temperature: 40, vdd: 3 };

describe("a voltage plan", () => {
  it("finds Table 27's setting for 6 V", () => {
    const { registers, vlcd } = planVoltage({ ...surroundings, ...basic, vlcd: 6 });
    // Table 29 has 6 V twice.
    expect([
      [1, 52],
      [2, 15],
    ]).toContainEqual([registers.voltageRange, registers.voltage]);
    expect(vlcd).toBeCloseTo(6, 9);
  });

  it("picks the least multiplier that reaches", () => {
    const factor = (vlcd: number, more = {}) => planVoltage({ ...surroundings, vlcd, ...more }).multiplier;
    expect([factor(6), factor(6.03), factor(9, { vdd: 1.8 }), factor(4, basic)]).toEqual([2, 3, 5, 4]);
  });

  it.each([
    [80, 4.472, "1/8"],
    [64, 4.276, "1/8"],
    [16, 2.828, "1/2"],
  ])("holds off pixels at the threshold at 1:%d", (multiplex, ratio, bias) => {
    for (const pins of [
      { EXT: 1, DS0: 0 },
      { EXT: 0, VOS4: 1 },
    ] as const) {
      const options = { pins, temperature: -20, vdd: 2 };
      const plan = planVoltage({ ...options, threshold: 1.8, multiplex });
      expect([plan.target / 1.8, plan.bias]).toEqual([expect.closeTo(ratio, 3), bias]);
      const chip = afterReset("", options);
      chip.send(...plan.messages);
      expect([levelRms(chip.drive(), 0), codes(chip)]).toEqual([expect.closeTo(1.8, 1.8), []]);
    }
  });

  it("gives the pump's reach, and goes past it or the rating only when asked to", () => {
    const plan = (vlcd: number, more = {}) => planVoltage({ ...surroundings, vlcd, ...more });
    expect(plan(10.2)).toMatchObject({ vlcd: expect.closeTo(10.2, 6), reach: 12 });
    expect(plan(7.5, { vdd: 1 })).toMatchObject({ vlcd: expect.closeTo(7.5, 6), reach: 7 });
    // At 25 C, VPR = 199 is nearer, but gives 9.014 V.
    expect(plan(9, { temperature: 25 }).registers.voltage).toBe(198);
  });

  it("says what can be reached, and which rates there are", () => {
    expect(() => planVoltage({ ...surroundings, vlcd: 12 })).toThrow("3.00 V to 10.65 V");
    expect(() => planVoltage({ ...surroundings, ...basic, vlcd: 3 })).toThrow("3.39 V to 10.65 V");
    expect(() => planVoltage({ ...surroundings, vlcd: 6, multiplex: 65 })).toThrow(InputError);
  });
});

describe("retuning", () => {
  it("sends only the voltage, allowing for the OTP", () => {
    expect(formatMessages(...retune(started("", { otp: { voltageOffset: -4 } }), 6))).toBe("cmd 81 68");
  });

  it("raises the multiplier only where it must", () => {
    expect(formatMessages(...retune(started("", { vdd: 2 }), 8.4))).toBe("cmd 81 B4 65");
  });

  it("follows the basic set's voltage with another command", () => {
    expect(formatMessages(...retune(started("", basic), 3.39))).toBe("cmd 81 00 20 E4");
  });

  it("stops at the rating", () => {
    expect(formatMessages(...retune(started(), 10))).toBe("cmd 81 C8");
  });

  it("sends nothing where VLCD comes from outside", () => {
    expect(retune(started("29", { vlcd: 7 }), 6)).toEqual([]);
  });
});
