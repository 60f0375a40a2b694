import { formatMessages, InputError, levelRms } from "@lcdkit/core";
import { Pcf8832 } from "@lcdkit/pcf8832";
import { definition } from "@lcdkit/pcf8832/definition";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faultsOf, running } from "../chip.fixture.js";

describe("the supplies", () => {
  it("start at 3 V for VCOL and 20.01 V for VH", () => {
    expect(running().display()).toEqual({
      on: true,
      vlcd: 37.02,
      frameRate: 120,
      vcol: 3,
      vhReg: 1.334,
      vh: 20.01,
    });
  });

  it.each([
    ["98 FF", {}, 1.663],
    ["98 FF 9C FF", { TP0: 1 }, 1.985],
    ["98 05", { TP4: 1 }, 0.2],
    ["98 64", { TP4: 1, TP0: 1 }, 0.795],
    ["98 64", { TP3: 1, TP2: 1, TP1: 1, TP0: 1 }, 1.005],
  ] as const)("give, for %s and pins %j, a VH(reg) of %f V", (bytes, pins, volts) => {
    expect(running(`cmd ${bytes}`, { pins }).display().vhReg).toBe(volts);
  });

  it("span Table 10", () => {
    expect([running("cmd 99 00").display().vcol, running("cmd 99 0F").display().vcol]).toEqual([2.5, 4]);
  });

  it("follow the module's divider", () => {
    expect(running("cmd", { dividerRatio: 10 }).display().vh).toBe(13.34);
  });

  it("come from outside with AOFF high", () => {
    expect(running("cmd", { pins: { AOFF: 1 }, vlcd: 33 }).display()).toMatchObject({
      on: true,
      vlcd: 33,
      vh: 18,
    });
  });
});

it.each([
  ["96 00", 20],
  ["96 13", 400],
  ["96 1F", 640],
  ["85 07", 80],
])("runs after %s at %i Hz, with 400 kHz on OSC", (bytes, rate) => {
  expect(running(`cmd ${bytes}`, { clock: 400_000 }).display()).toMatchObject({ on: true, frameRate: rate });
});

describe("the planner", () => {
  const room = { temperature: 25, vdd: 3 };

  it("makes VLCD / VCOL the root of the multiplex rate", () => {
    const plan = definition.planVoltage({ ...room, vlcd: 38 });
    expect(plan).toMatchObject({ bias: "1/13.7", registers: { columnVoltage: 5, voltage: 167 } });
    expect(plan.step).toBeCloseTo(0.21);
  });

  it("holds off pixels at the threshold, at any multiplex rate", () => {
    const thresholds = fc.integer({ min: 125, max: 280 }).map((value) => value / 100);
    fc.assert(
      fc.property(thresholds, fc.integer({ min: 8, max: 160 }), (threshold, multiplex) => {
        const plan = definition.planVoltage({ ...room, threshold, multiplex });
        const chip = new Pcf8832();
        chip.send({ kind: "reset" }, ...plan.messages);
        expect([chip.drive().slotsPerFrame, faultsOf(chip)]).toEqual([multiplex, []]);
        expect(Math.abs(chip.display().vlcd - plan.target)).toBeLessThan(0.106);
        expect(Math.abs(levelRms(chip.drive(), 0) - threshold)).toBeLessThan(0.02);
      }),
      { numRuns: 25 },
    );
  });

  it("keeps VCOL within the pump's reach", () => {
    expect(definition.planVoltage({ ...room, vdd: 1.5, vlcd: 50 }).registers.columnVoltage).toBe(5);
  });

  it.each([
    [{ vlcd: 20, vdd: 1 }, 20],
    [{ vlcd: 2.2, vdd: 1.5 }, 2.2],
  ])("goes past the pump's reach for %j, which the model reports", (request, vlcd) => {
    const chip = new Pcf8832({ vdd: request.vdd });
    chip.send({ kind: "reset" }, ...definition.planVoltage({ ...room, ...request }).messages);
    expect(Math.abs(chip.display().vlcd - vlcd)).toBeLessThan(0.106);
    expect(faultsOf(chip)).toEqual(["pump-too-weak", "out-of-rating"]);
  });

  it.each([
    [{ vlcd: 60 }, "2.00 V to 57.05 V"],
    [{ threshold: 1 }, "it reaches 1.25 V to"],
    [{ vlcd: 20, multiplex: 7 }, "8 to 160 rows"],
    [{ vlcd: 20, pins: { AOFF: 1 } }, "from outside"],
    [{}, "Give the LCD voltage"],
  ] as const)("refuses %j", (request, message) => {
    const plan = () => definition.planVoltage({ ...room, ...request });
    expect(plan).toThrow(InputError);
    expect(plan).toThrow(message);
  });

  it("retunes VPR, and the limit only where it is in the way", () => {
    expect(formatMessages(...definition.retune(running(), 24))).toBe("cmd 98 64");
    expect(formatMessages(...definition.retune(running(), 99))).toBe("cmd 98 FF 9C FF");
    expect(definition.retune(running("cmd 8A 01", { vlcd: 30 }), 24)).toEqual([]);
  });
});
