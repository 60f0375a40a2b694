import { modulePresets, wiringOf } from "@lcdkit/glass";
import { spec } from "@lcdkit/st7565";
import { definition } from "@lcdkit/st7565/definition";
import { expect, it } from "vitest";
import { codes, complaints, data, pages, started } from "../chip.fixture.js";

const on = (name) => ({ panel: wiringOf(modulePresets[name], spec) });

it.each([
  ["lcd-128x64", "A0", 0, "dogm128"],
  ["lcd-128x64", "A1", 4, "dogm128"],
  ["dogm128", "A1", 0, "lcd-128x64"],
  ["dogm128", "A0", 4, "lcd-128x64"],
])("on the %s under %s, pages start at column %i, and else suit the %s", (module, mirror, column, other) => {
  expect(codes(started(`cmd ${mirror} / ${pages(column)}`, on(module)))).toEqual([]);
  expect(codes(started(`cmd ${mirror} / ${pages(0, 132)}`, on(module)))).toEqual([]);
  const [finding] = complaints(started(`cmd ${mirror} / ${pages(4 - column)}`, on(module)));
  expect(finding.code).toBe("frame-offset");
  expect(`${finding.message} ${finding.hint}`).toMatch(
    new RegExp(`shifted by 4.*column ${column} .*--module ${other}`),
  );
});

it.each([1, 2, 3, 4])("does not take a partial update from column %i for an offset frame", (column) => {
  const options = on("lcd-128x64");
  for (const count of [128, 132 - column]) {
    const blank = pages(0, 132).replaceAll("FF", "00");
    expect(codes(started(`${blank} / cmd B3 10 0${column} / ${data(count)}`, options))).toEqual([]);
    expect(codes(started(`${pages(0, 132)} / ${pages(column, count)}`, options))).toEqual([]);
  }
});

it("reports whole frames in the wrong place, even after all the RAM was cleared", () => {
  const blank = pages(0, 132).replaceAll("FF", "00");
  expect(codes(started(`${blank} / ${pages(4)}`, on("lcd-128x64")))).toEqual(["frame-offset"]);
});

it("reports a voltage below the 4 V of Table 19", () => {
  // 3 x (1 - 63 / 162) x 2.1 V is 3.85 V, and four steps more are 4.01 V.
  expect(codes(started("cmd 20 81 00"))).toEqual(["out-of-rating"]);
  expect(codes(started("cmd 20 81 04"))).toEqual([]);
});

it.each([
  [undefined, 9, 0xa2],
  ["1/7", 7, 0xa3],
])("plans for the bias %s", (bias, steps, opcode) => {
  const plan = definition.planVoltage({ threshold: 1.1, bias, temperature: 25, vdd: 3 });
  // An off pixel has (a - 2) / a of the voltage for one row in 65, and 1 / a of it for the others.
  expect(plan.target).toBeCloseTo((1.1 * steps) / Math.sqrt(((steps - 2) ** 2 + 64) / 65), 3);
  expect([plan.bias, plan.messages[0].command[0]]).toEqual([`1/${steps}`, opcode]);
});

it("refuses a bias that the duty does not have", () => {
  expect(() => definition.planVoltage({ vlcd: 9, bias: "1/8", temperature: 25, vdd: 3 })).toThrow(
    /1\/9 or 1\/7/,
  );
});

it("reports a whole frame in one run", () => {
  expect(codes(started(data(1024)))).toEqual(["frame-offset"]);
});

it.each([5, 9.5, 11.9])("retunes to %f V with no overvoltage on the way", (vlcd) => {
  const chip = started("cmd 22 81 3F");
  chip.send(...definition.retune(chip, vlcd));
  expect(Math.abs(chip.display().vlcd - vlcd)).toBeLessThan(0.09);
  expect(codes(chip)).toEqual([]);
});
