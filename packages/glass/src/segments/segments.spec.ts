import { readFileSync } from "node:fs";
import { pixelAt } from "@lcdkit/core";
import { modulePresets, pictureSize, plainModule, readSegments, render, toRaw } from "@lcdkit/glass";
import { parseModule } from "@lcdkit/glass/module-file";
import { describe, expect, it } from "vitest";
import { rowsOf, samePicture, segmentChip } from "../pictures.fixture.js";

const example = (name) =>
  parseModule(readFileSync(new URL(`../../../../examples/modules/${name}.yaml`, import.meta.url)), name);
const clock = example("alarm-clock");

/** Static drive: each byte goes to eight segment outputs, highest bit first. */
const staticChip = (...bytes) =>
  segmentChip(
    bytes.flatMap((byte, index) =>
      [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => byte & (0x80 >> bit)).map((bit) => [index * 8 + bit, 0]),
    ),
  );

describe("reading a glass", () => {
  it("gives its digits with their points", () => {
    // g f e d c b a dp
    const chip = staticChip(0, 0b0000_1110, 0b1111_1111, 0b0111_1110, 0, 0b1000_0000);
    expect(readSegments(chip, example("six-digits"))).toBe("78.0 -");
  });

  it("gives ? for strokes that make no character", () => {
    expect(readSegments(staticChip(0b0010_0100), example("six-digits"))).toBe("?");
  });

  it("gives punctuation in its place, a line at a time, then the icons that are on", () => {
    const ones = [2, 4].flatMap((segment) => [1, 2].map((backplane) => [segment, backplane]));
    const letterT = [
      [11, 0],
      [10, 0],
      [9, 3],
    ];
    const chip = segmentChip([...ones, ...letterT, [0, 3], [2, 3], [6, 3]]);
    expect(readSegments(chip, clock)).toBe("1:1 | T [alarm] [night]");
  });

  it("gives nothing for a module without segments", () => {
    const chip = segmentChip([]);
    expect(readSegments(chip, plainModule(chip.spec))).toBeUndefined();
  });
});

describe("drawing a glass", () => {
  const digit = { name: "m", segments: { digits: modulePresets["fig4-static"].segments.digits.slice(0, 1) } };

  it.each([
    ["c", 0x80, "right bottom"],
    ["b", 0x40, "right top"],
    ["a", 0x20, "centre top"],
    ["f", 0x10, "left top"],
    ["g", 0x08, "centre middle"],
    ["e", 0x04, "left bottom"],
    ["d", 0x02, "centre bottom"],
  ])("puts stroke %s where it belongs", (_, byte, where) => {
    const picture = render(staticChip(byte), { look: "glass", module: digit, scale: 2 });
    const inked = rowsOf(picture, ([red]) => (red < 100 ? "#" : ".")).flatMap((row, y) =>
      [...row].flatMap((mark, x) => (mark === "#" ? [[x / picture.width, y / picture.height]] : [])),
    );
    const [x, y] = [0, 1].map((axis) => inked.reduce((sum, point) => sum + point[axis], 0) / inked.length);
    const third = (value, low, high, names) => names.split(" ")[value < low ? 0 : value > high ? 2 : 1];
    expect(`${third(x, 0.35, 0.55, "left centre right")} ${third(y, 0.4, 0.6, "top middle bottom")}`).toBe(
      where,
    );
  });

  it("shows a faint ghost of a shape that is off, and smooths the edges of one that is on", () => {
    const icons = [{ name: "dot", segment: 0, backplane: 0, height: 20 }];
    const module = { name: "m", segments: { digits: [], icons } };
    const [off, on] = [[], [[0, 0]]].map((lit) => render(segmentChip(lit), { look: "glass", module }));
    const ghost = pixelAt(off, 0, 0)[0] - pixelAt(off, 14, 14)[0];
    expect(ghost).toBeGreaterThan(4);
    expect(ghost).toBeLessThan(24);
    expect(new Set(on.data.filter((_, at) => at % 4 === 0)).size).toBeGreaterThan(8);
  });

  it("keeps an icon's proportions unless it has a width", () => {
    const sizeWith = (size) => {
      const icons = [{ name: "wide", segment: 0, backplane: 0, path: "M100 100h300v100h-300", ...size }];
      return pictureSize(segmentChip([]).spec, {
        look: "glass",
        module: { name: "m", segments: { digits: [], icons } },
      });
    };
    // There is a margin of 4 all round.
    expect(sizeWith({ height: 10 })).toEqual({ width: 38, height: 18 });
    expect(sizeWith({ width: 60 })).toEqual({ width: 68, height: 28 });
    expect(sizeWith({ width: 5, height: 10 })).toEqual({ width: 13, height: 18 });
  });

  it("keeps every stroke and icon apart from the others, even at scale 1", () => {
    const { digits, icons } = clock.segments;
    const shapes = [...Object.values(digits[0].strokes), ...Object.values(digits[4].strokes), ...icons];
    const outputs = shapes.map(({ segment, backplane }) => [segment, backplane]);
    for (const output of outputs) {
      for (const chip of [segmentChip([output]), segmentChip(outputs.filter((other) => other !== output))]) {
        const view = { look: "glass", module: clock };
        expect(samePicture(toRaw(render(chip, view), chip.spec, view), chip.picture()), String(output)).toBe(
          true,
        );
      }
    }
  });
});
