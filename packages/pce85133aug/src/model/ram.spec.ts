import { hex } from "@lcdkit/core";
import { describe, expect, test } from "vitest";
import { faults, figure4, lit, play } from "../chip.fixture.js";

describe("fill orders", () => {
  test.each([
    ["static", "C9", "c b a f g e d dp", 8],
    ["1:2", "CA", "a b f g e c d dp", 4],
    ["1:3", "CB", "b dp c a d g f e", 3],
    ["1:4", "C8", "a c b dp f e g d", 2],
  ] as const)("in %s drive each bit lights its stroke of Fig 4", (mode, command, order, step) => {
    const strokes = new Map(Object.entries(figure4(mode).digits[1]?.strokes ?? {}));
    order.split(" ").forEach((stroke, index) => {
      const chip = play([`38 80 ${command} 80 E0 80 00 40 00 ${hex(0x80 >> index)}`]);
      const address = strokes.get(stroke);
      expect(lit(chip.picture())).toEqual([`S${address?.segment}/${address?.backplane}`]);
      expect(chip.state().column).toBe(2 * step);
    });
  });

  test("a byte may start at any segment output", () => {
    const chip = play(["38 80 C8 80 E0 80 05 40 A5"]);
    expect(lit(chip.picture())).toEqual(["S5/0", "S5/2", "S6/1", "S6/3"]);
    expect(chip.state().column).toBe(7);
  });

  test("1:3 drive skips BP2 of every third output (Table 9)", () => {
    const chip = play([`38 80 C8 80 00 40${" FF".repeat(3)}`, "38 80 CB 80 00 40 00 00"]);
    expect(lit(chip.picture())).toEqual(["S2/2", "S5/2"]);
  });

  test("rewriting in 1:3 drive reaches the skipped bits (Table 10)", () => {
    // a1 and a0 give way to b7 and b6, b1 and b0 to c7 and c6; b5 and c5 land on BP2.
    const chip = play(["38 80 CB 80 00 40 03", "38 80 02 40 23", "38 80 04 40 60"]);
    expect(lit(chip.picture())).toEqual(["S2/2", "S4/1", "S4/2"]);
  });

  test("a change of mode leaves the RAM as it is", () => {
    const chip = play(["38 80 C8 80 00 40 F0", "38 00 CA"]);
    expect(lit(chip.picture())).toEqual(["S0/0", "S0/1"]);
    expect(lit(chip.ramPicture())).toEqual(["S0/0", "S0/1", "S0/2", "S0/3"]);
  });
});

describe("the data pointer", () => {
  test.each([
    ["C9", ["S79/0"]],
    ["CA", ["S79/0", "S79/1"]],
    ["CB", ["S79/0", "S79/1", "S79/2"]],
    ["C8", ["S79/0", "S79/1", "S79/2", "S79/3"]],
  ])("never wraps: after %s, bits past S79 are dropped (6.3.3)", (command, expected) => {
    const chip = play([`38 80 ${command} 80 4F 40${" FF".repeat(200)}`]);
    expect(lit(chip.ramPicture())).toEqual(expected);
    expect(faults(chip)).toEqual([]);
  });

  test("survives a STOP, and needs no fresh initialiseRam", () => {
    const chip = play(["38 00 C8 02", "38 40 80", "38 40 80"]);
    expect(lit(chip.picture())).toEqual(["S2/0", "S4/0"]);
    expect(faults(chip)).toEqual([]);
  });

  test("is not moved by initialiseRam, which clears nothing", () => {
    expect(lit(play(["38 80 C8 80 02 40 80", "38 80 E0 40 80"]).picture())).toEqual(["S2/0", "S4/0"]);
  });
});

describe("banks", () => {
  test("in static drive bank 1 is RAM row 2, and shows only once it is selected", () => {
    const transfers = ["38 80 C9 80 00 40 80", "38 80 FA 80 00 40 01"];
    expect(lit(play(transfers).ramPicture())).toEqual(["S0/0", "S7/2"]);
    expect(lit(play(transfers).picture())).toEqual(["S0/0"]);
    expect(lit(play([...transfers, "38 00 F9"]).picture())).toEqual(["S7/0"]);
  });

  test("in 1:2 drive bank 1 is RAM rows 2 and 3", () => {
    const chip = play(["38 80 CA 80 FB 80 00 40 81"]);
    expect(lit(chip.ramPicture())).toEqual(["S0/2", "S3/3"]);
    expect(lit(chip.picture())).toEqual(["S0/0", "S3/1"]);
    expect(chip.lastWrite(3, 1)).toBe(3);
  });

  test.each(["CB", "C8"])("after %s the selection is ignored, but kept for a mode with banks", (command) => {
    const transfers = [`38 80 ${command} 80 FB 80 01 40 20`];
    expect(lit(play(transfers).picture())).toEqual(["S1/2"]);
    expect(lit(play([...transfers, "38 00 C9"]).picture())).toEqual(["S1/0"]);
  });
});
