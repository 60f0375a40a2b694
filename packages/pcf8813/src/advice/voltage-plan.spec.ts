import { formatMessages, InputError, levelRms, type VoltageRequest } from "@lcdkit/core";
import { definition } from "@lcdkit/pcf8813/definition";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cmd, faults, played, running } from "../chip.fixture.js";

const plan = (request: Partial<VoltageRequest>) =>
  definition.planVoltage({ temperature: 25, vdd: 3, ...request });

function replayed(request: Partial<VoltageRequest>) {
  const chip = played([], { vdd: request.vdd });
  chip.send(...plan(request).messages);
  return chip;
}

describe("planVoltage", () => {
  it("finds the code of the datasheet's examples, and the least multiplier", () => {
    const { registers, messages } = plan({ vlcd: 8.6 });
    expect(registers).toEqual({ bias: "1/9", multiplier: "3x", voltageRange: "high", voltage: 4 });
    expect(formatMessages(...messages)).toBe("cmd 21 09 12 84 20 11 0C");
    expect(plan({ vlcd: 7.6, vdd: 2.4 }).multiplier).toBe(4);
  });

  it.each([
    [68, "1/9"],
    [65, "1/9"],
    [49, "1/8"],
    [41, "1/7"],
    [33, "1/7"],
    [25, "1/6"],
    [17, "1/5"],
    [9, "1/4"],
  ])("drives %i rows at %s bias, as Table 15 advises", (multiplex, bias) => {
    const chip = replayed({ vlcd: 6, multiplex });
    expect([chip.state().bias, chip.drive().slotsPerFrame, faults(chip)]).toEqual([bias, multiplex, []]);
  });

  it("gives up some contrast where the best bias would put V5 too high", () => {
    const request = { vlcd: 6, multiplex: 9, vdd: 2.4 };
    expect([plan(request).bias, faults(replayed(request))]).toEqual(["1/5", []]);
  });

  it.each([
    [{ vlcd: 7.6, vdd: 2.4 }, 7.5895, 9.6, []],
    [{ vlcd: 7.62, vdd: 1.5239 }, 7.62, 7.6195, ["pump-too-weak", "out-of-rating"]],
    [{ vlcd: 7.61, vdd: 1.522 }, 7.5895, 7.61, ["out-of-rating"]],
    [{ vlcd: 9.5 }, 9.511, 12, ["overvoltage"]],
    [{ vlcd: 8, vdd: 1.5 }, 7.986, 7.5, ["pump-too-weak", "out-of-rating"]],
  ])("plans %o as %d V with a reach of %d V, which raises %j", (request, vlcd, reach, codes) => {
    expect(plan(request)).toMatchObject({ vlcd: expect.closeTo(vlcd, 6), reach });
    expect(faults(replayed(request))).toEqual(codes);
  });

  it("holds pixels that are off at the threshold", () => {
    expect(plan({ threshold: 1.2 }).target).toBeCloseTo(1.2 * 9 * Math.sqrt(68 / 116), 6);
    expect(levelRms(replayed({ threshold: 1.9, multiplex: 17 }).drive(), 0)).toBeCloseTo(1.9, 2);
  });

  it.each([
    [{ vlcd: 12.5 }, "4.60 V to 12.35 V"],
    [{ vlcd: 4 }, "4.60 V to 12.35 V"],
    [{ threshold: 1.9 }, "cannot give 13.09 V"],
    [{ vlcd: 6, multiplex: 48 }, "9, 17, 25, 33, 41, 49, 57, 65, 68"],
  ])("refuses %o with what it can do", (request, message) => {
    expect(() => plan(request)).toThrow(InputError);
    expect(() => plan(request)).toThrow(message);
  });
});

describe("retune", () => {
  const traffic = (settings: string, vlcd: number) =>
    formatMessages(...definition.retune(running([cmd(settings)]), vlcd));

  it("sends only what changes, and returns to the page and mirrors that it found", () => {
    expect(traffic("", 8.6)).toBe("");
    expect(traffic("21", 8.657)).toBe("cmd 86");
    expect(traffic("38", 8.657)).toBe("cmd 39 86 38");
    expect(traffic("", 4.692)).toBe("cmd 10");
  });

  it("sends nothing while the generator is off", () => {
    expect(traffic("12", 7)).toBe("");
  });

  it("stops at the rating", () => {
    expect(traffic("21", 12)).toBe("cmd 91");
  });

  it("lands within half a step from any voltage, never overshooting, whatever the OTP and temperature", () => {
    const volts = fc.double({ min: 5.2, max: 8.9, noNaN: true });
    const calibrations = fc.integer({ min: -16, max: 15 });
    const property = fc.property(volts, volts, calibrations, fc.nat(3), (first, second, calibration, tc) => {
      const chip = played([cmd(`21 0${4 + tc} 12 A0 20 0C`)], { temperature: 20, otp: { calibration } });
      for (const target of [first, second]) {
        chip.send(...definition.retune(chip, target));
        expect(Math.abs(chip.display().vlcd - target)).toBeLessThan(0.0154);
      }
      expect(faults(chip)).toEqual([]);
    });
    fc.assert(property, { numRuns: 50 });
  });
});
