import { formatMessages, InputError, levelRms, type VoltageRequest } from "@lcdkit/core";
import { definition } from "@lcdkit/pcf8833/definition";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { awake, faults } from "../chip.fixture.js";

function replay(wanted: Partial<VoltageRequest>) {
  const request = { temperature: 20, vdd: 3, ...wanted };
  const plan = definition.planVoltage(request);
  const chip = awake("reset", { temperature: request.temperature, vdd: request.vdd });
  chip.send(...plan.messages);
  return { plan, chip };
}

describe("planVoltage", () => {
  it("gives the reset value of VPR for 13.88 V, with the least multiplier", () => {
    const { plan } = replay({ vlcd: 13.88 });
    expect(formatMessages(...plan.messages)).toBe(
      "cmd EE C2 / data 01 / cmd C7 / data 0B / cmd B0 / data 08 01 / cmd 11",
    );
    expect(plan).toMatchObject({ vlcd: 13.88, multiplier: 3, reach: 18, multiplex: 132 });
  });

  it("reaches all that each mode allows, at any temperature, without a fault", () => {
    const volts = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const wanted = fc.oneof(
      fc.record({ vlcd: volts(10, 19.84) }),
      fc.record({ vlcd: volts(3.8, 12), multiplex: fc.constant(32) }),
    );
    fc.assert(
      fc.property(wanted, volts(2.4, 4.5), fc.integer({ min: -40, max: 85 }), (request, vdd, temperature) => {
        const { plan, chip } = replay({ ...request, vdd, temperature });
        expect(chip.display()).toMatchObject({ on: true, vlcd: plan.vlcd });
        expect(Math.abs(plan.vlcd - request.vlcd)).toBeLessThan(0.0201);
        expect(faults(chip)).toEqual([]);
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    [1.9, 132, "2.500"],
    [2.8, 132, "2.125"],
    [1.9, 32, "3.000"],
    [2.8, 32, "2.125"],
  ])("holds off pixels at %d V on %d rows, with the best bias that fits", (threshold, multiplex, bias) => {
    const { chip } = replay({ threshold, multiplex });
    expect(levelRms(chip.drive(), 0)).toBeCloseTo(threshold, 2);
    expect(chip.state().bias).toBe(bias);
  });

  it.each([
    [{ vlcd: 7.6 }, 12, "out-of-range"],
    [{ vlcd: 3.6 }, 12, "out-of-range"],
    [{ vlcd: 21.4 }, 24, "overvoltage"],
    [{ vlcd: 19, vdd: 1.8 }, 18, "pump-too-weak out-of-rating"],
    [{ vlcd: 13, multiplex: 32 }, 15, "out-of-range"],
  ])("plans %o with a reach of %d V, and leaves %s to the model", (request, reach, code) => {
    const { plan, chip } = replay(request);
    expect([chip.display().vlcd, plan.reach, faults(chip)]).toEqual([request.vlcd, reach, code.split(" ")]);
  });

  it("does not round a voltage that the pump reaches past it", () => {
    expect(replay({ vlcd: 17.95, vdd: 1.795 }).plan).toMatchObject({ vlcd: 17.92, reach: 17.95 });
  });

  it.each([
    [{ vlcd: 3.5 }, /3.60 V to 21.40 V/],
    [{ vlcd: 21.5 }, /3.60 V to 21.40 V/],
    // VPR 410 and VCON 63, less the 67 steps that Table 67 takes off.
    [{ vlcd: 20, temperature: 85 }, /3.60 V to 19.84 V/],
    [{ vlcd: 12, multiplex: 64 }, /132 rows, or 32/],
    [{}, /threshold/],
  ])("refuses %o", (request, message) => {
    expect(() => replay(request)).toThrow(message);
    expect(() => replay(request)).toThrow(InputError);
  });
});

describe("retune", () => {
  it("uses the contrast alone where that is enough", () => {
    expect(formatMessages(...definition.retune(awake(), 14.52))).toBe("cmd 25 / data 10");
  });

  it("sends nothing where nothing is to be done", () => {
    expect(definition.retune(awake(), 13.88)).toEqual([]);
    expect(definition.retune(awake("cmd 02", { vlcd: 12 }), 14)).toEqual([]);
  });

  it.each([
    ["beyond the contrast", "", {}, 18, 18],
    ["beyond the multiplier", "cmd EE B0 / data 05 10 / cmd C2 / data 00", {}, 12.4, 12.4],
    ["no further than the rating", "", {}, 25, 20],
    ["no further than the contrast with EFD", "", { forceDefaults: 1 }, 18, 16.4],
    [
      "with the OTP's other settings kept",
      "",
      { bias: 8, topRowSwap: 1, dividerC: 40, calibration: 5 },
      18,
      18,
    ],
  ])("goes %s", (_, trace, otp, wanted, reached) => {
    const chip = awake(trace, { otp });
    const shape = () => {
      const { frameRate, selectedRows, levels, vlcd } = chip.drive();
      return [frameRate, selectedRows, levels.map(({ volts }) => (volts / vlcd).toFixed(6))];
    };
    const before = shape();
    chip.send(...definition.retune(chip, wanted));
    expect(chip.display().vlcd).toBe(reached);
    expect(shape()).toEqual(before);
    expect(faults(chip)).toEqual([]);
  });
});
