import { pixelAt } from "@lcdkit/core";
import { modulePresets, render, toRaw } from "@lcdkit/glass";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  black,
  chipShowing,
  paint,
  rowsOf,
  samePicture,
  segmentChip,
  sketch,
  specOf,
  white,
} from "./pictures.fixture.js";

const bright = ([red]) => (red < 128 ? "." : "#");
const hexOf = (channels) => `#${Buffer.from(channels).toString("hex")}`;
const shade = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 }).map(hexOf);
const place = fc.integer({ min: 0, max: 2 });
const side = fc.integer({ min: 1, max: 4 });

const modules = fc.record(
  {
    name: fc.constant("m"),
    window: fc.record({ x: place, y: place, width: side, height: side }),
    orientation: fc.record({
      rotation: fc.constantFrom(0, 90, 180, 270),
      mirrorX: fc.boolean(),
      mirrorY: fc.boolean(),
    }),
    polarity: fc.constantFrom("positive", "negative"),
    tint: fc.record({ dark: shade(0, 100), bright: shade(132, 255) }),
  },
  { requiredKeys: ["name"] },
);

describe("toRaw undoes render", () => {
  it.each([
    ["monochrome", 255, [undefined]],
    ["colour", 17, ["rgb", "rbg", "grb", "gbr", "brg", "bgr"]],
  ])("on any %s glass, at any scale", (kind, step, orders) => {
    const levels = fc.uint8Array({ minLength: 126, maxLength: 126, max: 255 / step });
    const scales = fc.integer({ min: 1, max: 7 });
    fc.assert(
      fc.property(
        modules,
        fc.constantFrom(...orders),
        levels,
        scales,
        (glass, colourOrder, values, scale) => {
          const module = { ...glass, colourOrder };
          const levelsAt = (x, y) =>
            [0, 1, 2].map((c) => values[(y * 7 + x) * 3 + (kind === "colour" ? c : 0)]);
          const chip = chipShowing(
            paint(7, 6, (x, y) => levelsAt(x, y).map((level) => level * step)),
            kind,
          );
          const raw = toRaw(render(chip, { look: "glass", module, scale }), chip.spec, {
            look: "glass",
            module,
          });
          const { x: left, y: top, width, height } = module.window ?? { x: 0, y: 0, width: 7, height: 6 };
          const covered = (x, y) => x >= left && x < left + width && y >= top && y < top + height;
          const quantised = paint(7, 6, (x, y) =>
            pixelAt(raw, x, y).map((value) => Math.round(value / step)),
          );
          expect(quantised).toEqual(paint(7, 6, (x, y) => (covered(x, y) ? levelsAt(x, y) : black)));
        },
      ),
    );
  });

  it.each(["raw", "ram"])("in the %s look", (look) => {
    const picture = paint(5, 4, (x, y) => [x * 51, y * 17, 255 - x]);
    const chip = chipShowing(picture, "colour");
    for (const scale of [1, 5])
      expect(toRaw(render(chip, { look, scale }), chip.spec, { look })).toEqual(picture);
  });

  it("on a segment glass", () => {
    const module = modulePresets["fig4-mux4"];
    const outputs = fc.tuple(fc.nat(79), fc.nat(3));
    fc.assert(
      fc.property(
        fc.array(outputs, { maxLength: 400, size: "max" }),
        fc.constantFrom(1, 2, 3),
        (lit, scale) => {
          const chip = segmentChip(lit);
          const raw = toRaw(render(chip, { look: "glass", module, scale }), chip.spec, {
            look: "glass",
            module,
          });
          expect(samePicture(raw, chip.picture())).toBe(true);
        },
      ),
      { numRuns: 8 },
    );
  });
});

describe("any other picture", () => {
  const spec = specOf("monochrome", 4, 2);

  it("turns its dark pixels on, on a positive glass", () => {
    expect(rowsOf(toRaw(sketch("#...", ".###"), spec, { look: "glass" }), bright)).toEqual([".###", "#..."]);
  });

  it.each([
    ["glass", black],
    ["raw", white],
  ])("is off where it is transparent, in the %s look", (look, ink) => {
    const picture = paint(4, 2, (x) => [...ink, x === 0 ? 255 : 0]);
    expect(rowsOf(toRaw(picture, spec, { look }), bright)).toEqual(["#...", "#..."]);
  });

  it("keeps its shape, and is centred with the rest off", () => {
    expect(rowsOf(toRaw(sketch("#"), spec, { look: "raw" }), bright)).toEqual([".##.", ".##."]);
    const large = paint(9, 9, () => black);
    expect(rowsOf(toRaw(large, spec, { look: "glass" }), bright)).toEqual([".##.", ".##."]);
  });

  it("is averaged as it shrinks, so that a thin line is not lost", () => {
    const lined = paint(20, 10, (x) => (x === 4 ? white : black));
    expect(rowsOf(toRaw(lined, spec, { look: "raw" }), ([red]) => `${red} `)).toEqual(
      Array(2).fill("51 0 0 0 "),
    );
  });
});
