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

it("reports a whole frame in one run", () => {
  expect(codes(started(data(1024)))).toEqual(["frame-offset"]);
});

it.each([5, 9.5, 11.9])("retunes to %f V with no overvoltage on the way", (vlcd) => {
  const chip = started("cmd 22 81 3F");
  chip.send(...definition.retune(chip, vlcd));
  expect(Math.abs(chip.display().vlcd - vlcd)).toBeLessThan(0.09);
  expect(codes(chip)).toEqual([]);
});
