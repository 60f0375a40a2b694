import { describe, expect, it } from "vitest";
import { afterReset, basic, codes, started } from "../chip.fixture.js";

describe("Table 14", () => {
  it.each([
    ["E1 AB 2F AF", true, 7.5, []],
    ["E1 AB 2B AF", true, 7.5, []],
    ["E1 AB 2D AF", true, 7.5, []],
    ["E1 AB 2F AF A5", true, 7.5, []],
    ["E1 AB 2F A5 AF", true, 7.5, []],
    ["AB 2F AF", false, 0, ["display-asleep"]],
    ["E1 2F AF", false, 0, ["display-asleep"]],
    ["E1 AB 2F AF A9", false, 0, ["display-asleep"]],
    ["E1 AB 2F A5", false, 0, ["display-asleep"]],
    ["E1 AB 2F", false, 7.5, ["display-off"]],
    ["E1 AB 2F AF 29", false, 0, ["no-drive-voltage"]],
  ])("after %s has the display on: %s, at %d V", (steps, on, vlcd, findings) => {
    const chip = afterReset(`81 96 ${steps}`);
    expect(chip.display()).toMatchObject({ on, vlcd });
    expect(codes(chip)).toEqual(findings);
  });

  it("uses an outside supply only while the generator is off", () => {
    expect(started("29", { vlcd: 6.5 }).display()).toMatchObject({ on: true, vlcd: 6.5 });
    expect(started("", { vlcd: 6.5 }).display().vlcd).toBe(7.5);
  });
});

describe("the frame rate", () => {
  it("follows Table 20", () => {
    expect(["1C", "1D", "1E", "1F"].map((step) => started(step).display().frameRate)).toEqual([
      30, 40, 50, 60,
    ]);
  });

  it("follows an outside clock once EC selects it, and always in the basic set", () => {
    const clock = 100_000;
    expect(started("", { clock }).display().frameRate).toBe(60);
    expect(started("E7", { clock }).display().frameRate).toBe(30);
    expect(started("E7").display().frameRate).toBe(60);
    expect(started("", { ...basic, clock }).display().frameRate).toBe(30);
  });
});
