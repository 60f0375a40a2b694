import { Driver } from "@lcdkit/core/driver";
import { ChipModel } from "@lcdkit/core/model";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { Pcf8813Driver } from "@lcdkit/pcf8813/driver";
import { describe, expect, it } from "vitest";
import { eachChip } from "./traffic.fixture.js";

describe.each(eachChip)("the $title", ({ definition, spec }) => {
  const chip = definition.create();
  const driver = definition.createDriver(chip);

  it("is a ChipModel if it has a drive scheme, and its driver is a Driver", () => {
    expect([chip instanceof ChipModel, driver instanceof Driver]).toEqual([chip.hasDrive, true]);
    expect([driver instanceof ChipModel, chip instanceof Driver]).toEqual([false, false]);
  });

  it("is not taken for another chip", () => {
    const isSame = spec.name === "pcf8813";
    expect([chip instanceof Pcf8813, driver instanceof Pcf8813Driver]).toEqual([isSame, isSame]);
  });
});
