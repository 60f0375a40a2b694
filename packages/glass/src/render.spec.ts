import { InputError, pixelAt } from "@lcdkit/core";
import { checkModuleFits, modulePresets, pictureSize, render } from "@lcdkit/glass";
import { describe, expect, it } from "vitest";
import { chipShowing, paint, rowsOf, sketch, specOf } from "./pictures.fixture.js";

const dark = ([red]) => (red < 128 ? "#" : ".");
const bright = ([red]) => (red < 128 ? "." : "#");
const chip = chipShowing(sketch("###.", "#...", "...."));
const seen = (module) => rowsOf(render(chip, { look: "glass", module: { name: "m", ...module } }), dark);

describe("the raw and RAM looks", () => {
  it("are the chip's own pictures, whatever the module", () => {
    const module = { name: "m", orientation: { rotation: 90 } };
    expect(rowsOf(render(chip, { look: "raw", module }), bright)).toEqual(["###.", "#...", "...."]);
    expect(rowsOf(render(chip, { look: "ram" }), bright)).toEqual(["###.", "#...", "....", "####", "####"]);
  });

  it("scale with no grid", () => {
    const picture = render(chipShowing(sketch("#.")), { look: "raw", scale: 4 });
    expect(rowsOf(picture, ([red]) => `${red} `)).toEqual(Array(4).fill("255 255 255 255 0 0 0 0 "));
  });
});

describe("a matrix glass", () => {
  it("shows monochrome pixels that are on as dark on a pale ground", () => {
    expect(seen({})).toEqual(["###.", "#...", "...."]);
  });

  it.each([
    [{ rotation: 90 }, [".##", "..#", "..#", "..."]],
    [{ rotation: 180 }, ["....", "...#", ".###"]],
    [{ rotation: 270 }, ["...", "#..", "#..", "##."]],
    [{ mirrorX: true }, [".###", "...#", "...."]],
    [{ mirrorY: true }, ["....", "#...", "###."]],
    [{ mirrorX: true, rotation: 90 }, ["...", "..#", "..#", ".##"]],
  ])("is mirrored and then turned clockwise: %j", (orientation, rows) => {
    expect(seen({ orientation })).toEqual(rows);
    const size = pictureSize(chip.spec, { look: "glass", module: { name: "m", orientation } });
    expect(size).toEqual({ width: rows[0].length, height: rows.length });
  });

  it("takes its window in the chip's pixels, before it is turned", () => {
    const window = { x: 1, y: 0, width: 3, height: 2 };
    expect(seen({ window, orientation: { rotation: 180 } })).toEqual(["...", ".##"]);
  });

  it("shows pixels that are on in the bright tint if it is negative", () => {
    const module = { name: "m", polarity: "negative", tint: { dark: "#102080", bright: "#f0f8ff" } };
    const picture = render(chip, { look: "glass", module });
    expect([pixelAt(picture, 0, 0), pixelAt(picture, 3, 0)]).toEqual([
      [0xf0, 0xf8, 0xff],
      [0x10, 0x20, 0x80],
    ]);
  });

  it.each([
    [{}, [17, 34, 51]],
    [{ colourOrder: "bgr" }, [51, 34, 17]],
    [{ colourOrder: "gbr" }, [51, 17, 34]],
    [{ polarity: "positive" }, [238, 221, 204]],
  ])("puts colour outputs under its filters: %j", (module, expected) => {
    const colourChip = chipShowing(
      paint(1, 1, () => [17, 34, 51]),
      "colour",
    );
    expect(pixelAt(render(colourChip, { look: "glass", module: { name: "m", ...module } }), 0, 0)).toEqual(
      expected,
    );
  });

  it("shows faint gaps between its pixels from scale 4", () => {
    const stepAtEdge = (scale) => {
      const picture = render(chip, { look: "glass", scale });
      return pixelAt(picture, scale - 1, 0)[1] - pixelAt(picture, 0, 0)[1];
    };
    expect(stepAtEdge(3)).toBe(0);
    expect(stepAtEdge(4)).toBeGreaterThan(10);
    expect(stepAtEdge(4)).toBeLessThan(64);
  });
});

it.each([0, 1.5, Number.NaN, 100_000])("a scale of %d is refused", (scale) => {
  expect(() => render(chip, { look: "raw", scale })).toThrow(InputError);
});

describe("a module that does not fit", () => {
  it.each([
    [
      "nokia-6100",
      specOf("colour", 128, 160),
      "The window takes columns 1 to 130, and the chip has 0 to 127.",
    ],
    ["nokia-5110", specOf("colour", 132, 132), "It is a monochrome panel, and the chip drives a colour one."],
    [
      "fig4-mux2",
      specOf("monochrome", 102, 68),
      "It is a segment panel, and the chip drives a monochrome one.",
    ],
    ["fig4-mux2", specOf("segment", 80, 1), "S0 and BP1 would light stroke b of digit 1"],
  ])("is refused with the cause: %s", (name, spec, cause) => {
    expect(() => checkModuleFits(modulePresets[name], spec)).toThrow(cause);
    expect(() => render({ spec }, { look: "glass", module: modulePresets[name] })).toThrow(InputError);
  });
});
