import { hex, pixelAt } from "@lcdkit/core";
import { expect, it } from "vitest";
import { litPixels, running } from "../chip.fixture.js";

/** The RAM row on each row output. Row n is written by its own command, which `lastWrite` tells apart. */
function rowsAfter(settings: string) {
  const lines = Array.from({ length: 168 }, (_, row) => `cmd 88 ${hex(row)} / data FF`);
  const chip = running(lines.join(" / "));
  const first = chip.lastWrite(0, 0) ?? 0;
  const changed = running(`${lines.join(" / ")} / cmd ${settings}`);
  return (...outputs: number[]) =>
    outputs.map((output) => {
      const index = changed.lastWrite(0, output);
      return index === undefined ? "off" : (index - first) / 2;
    });
}

it("shows RAM rows 0 to 159 from the top after reset", () => {
  expect(rowsAfter("")(0, 7, 80, 159)).toEqual([0, 7, 80, 159]);
});

it("drives only the two active areas in partial mode", () => {
  expect(rowsAfter("8F 08 90 0F 91 64 92 6B 84 05")(7, 8, 15, 16, 100, 107, 108)).toEqual([
    "off",
    8,
    15,
    "off",
    100,
    107,
    "off",
  ]);
});

it("scrolls between two fixed areas", () => {
  expect(rowsAfter("93 08 94 97 95 14 84 09")(7, 8, 139, 140, 152)).toEqual([7, 20, 151, 8, 152]);
});

it("scrolls through the hidden rows only below a single fixed area at the top", () => {
  expect(rowsAfter("93 08 94 9F 95 11 84 09")(158, 159)).toEqual([167, 8]);
  expect(rowsAfter("93 00 94 9F 95 01 84 09")(158, 159)).toEqual([159, 0]);
});

it("does not scroll without SPS, or in partial mode", () => {
  expect(rowsAfter("94 9F 95 10")(0)).toEqual([0]);
  expect(rowsAfter("94 9F 95 10 84 0D")(0)).toEqual([0]);
});

it("shows half of the RAM in double-line mode", () => {
  expect(rowsAfter("9D 14")(0, 1, 158, 159)).toEqual([0, 0, 79, 79]);
  expect(rowsAfter("9D 1C")(0, 1, 2, 159)).toEqual([80, 80, 81, 159]);
});

it("scrolls rows 80 to 167 up in double-line mode", () => {
  expect(rowsAfter("9D 14 93 01 94 9F 95 59 84 09")(0, 2, 3, 159)).toEqual([0, 89, 89, 167]);
});

it.each([
  ["05", [79, 0, 80, 159]],
  ["06", [0, 79, 159, 80]],
  ["00", [80, 159, 0, 79]],
  ["03", [159, 80, 79, 0]],
])("orders the rows as Table 7 has it for %sH", (value, expected) => {
  expect(rowsAfter(`9D ${value}`)(0, 79, 80, 159)).toEqual(expected);
});

it.each([
  ["00", false, [0, 0, 0]],
  ["01", true, [255, 57, 0]],
  ["02", true, [255, 255, 255]],
  ["03", true, [0, 198, 255]],
])("follows Table 13 for mode %s", (mode, on, colour) => {
  const chip = running(`data E4 / cmd 84 ${mode}`);
  expect([chip.display().on, pixelAt(chip.picture(), 0, 0)]).toEqual([on, colour]);
});

it("lets the hidden rows scroll in only if DSA1 is below 159 (8.1.8)", () => {
  const hiddenPixel = "cmd 88 A0 / data FF";
  expect(litPixels(running(`${hiddenPixel} / cmd 93 9E 94 9F 95 A0 84 09`))).toEqual(["0,158"]);
  expect(litPixels(running(`${hiddenPixel} / cmd 93 9F 94 9F 95 A0 84 09`))).toEqual([]);
});
