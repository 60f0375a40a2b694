import { readFileSync } from "node:fs";
import { InputError } from "@lcdkit/core";
import { modulePresets, render } from "@lcdkit/glass";
import { moduleJsonSchema, parseModule } from "@lcdkit/glass/module-file";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { segmentChip, specOf } from "../pictures.fixture.js";

const segmentSpec = specOf("segment", 80, 4);
const matrixSpec = specOf("monochrome", 102, 68);
const parse = (lines, spec) => parseModule(`version: 1\n${lines}`, "glass/m.yaml", spec);
const digits = (...entries) =>
  `segments:\n  digits:\n${entries.map((entry) => `    - { ${entry} }\n`).join("")}`;
const icons = (...entries) =>
  `segments:\n  icons:\n${entries.map((entry) => `    - { backplane: 0, ${entry} }\n`).join("")}`;

function faults(lines, spec) {
  try {
    parse(lines, spec);
    return [];
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message.replaceAll("glass/m.yaml:", "").split("\n");
  }
}

describe("a module file", () => {
  it("is named after the file, unless it has a name", () => {
    expect(parse("")).toEqual({ name: "m" });
    expect(parse("name: 5110.10")).toEqual({ name: "5110.10" });
  });

  it("may be JSON", () => {
    const json = '{ "$schema": "x", "version": 1, "window": { "width": 8, "height": 2 } }';
    expect(parseModule(json, "m.json")).toEqual({ name: "m", window: { x: 0, y: 0, width: 8, height: 2 } });
  });

  it("takes from a preset what it leaves out", () => {
    expect(parse("extends: nokia-5110\npolarity: negative")).toMatchObject({
      name: "m",
      kind: "monochrome",
      window: { x: 0, y: 0, width: 84, height: 48 },
      polarity: "negative",
    });
  });

  it("can add icons to a preset's digits", () => {
    const { segments } = parse(
      "extends: fig4-mux3\nsegments: { icons: [{ name: bell, segment: 79, backplane: 0 }] }",
    );
    expect(segments).toEqual({
      ...modulePresets["fig4-mux3"].segments,
      icons: [{ name: "bell", segment: 79, backplane: 0 }],
    });
  });

  it.each([
    ["count: 2, segment: 10, wiring: [[a, x, x], [x, g]]", [10, 13]],
    ["count: 3, segment: 10, step: -4, wiring: [[a], [x, g]]", [10, 6, 2]],
    ["count: 2, strokes: { a: { segment: 5, backplane: 0 }, g: { segment: 6, backplane: 1 } }", [5, 7]],
  ])("repeats a digit along the segment outputs: %s", (entry, starts) => {
    expect(parse(digits(entry)).segments.digits.map(({ strokes }) => strokes)).toEqual(
      starts.map((segment) => ({ a: { segment, backplane: 0 }, g: { segment: segment + 1, backplane: 1 } })),
    );
  });
});

describe("a fault gets its line and cause", () => {
  it.each([
    [
      "window:\n  x: 20\n  width: 84\n  height: 48",
      /^4:3: The window takes columns 20 to 103, and the chip has 0 to 101/,
    ],
    ["extends: nokia-6100", /^2:1: It is a colour panel, and the chip drives a monochrome one/],
    ["extends: nokia-3310", /^2:1: "extends" must be one of nokia-6100, /],
    ["colorOrder: bgr", /^2:1: Unknown key "colorOrder". Did you mean "colourOrder"/],
    ["colourOrder: bgr", /^2:1: A monochrome panel has no colour order/],
    ["orientation: { rotation: 45 }", /^2:16: "rotation" must be one of 0, 90, 180, 270/],
    ['tint:\n  dark: #000000\n  bright: "#ffffff"', /^3:3: .*put the value in quotes/],
    ['tint: { dark: "#ffffff", bright: "#000000" }', /^2:1: The bright tint #000000 must be at least 32/],
    [
      "crystal:\n  threshold: 2\n  saturation: 1.9",
      /^4:3: The saturation \(1.9 V\) must be above the threshold/,
    ],
    ["crystal: { threshold: 2, saturation: 3, thresholdDrift: -4 }", /^2:41: .*volts a degree/],
    ['name: "\\e[2J"', /^2:1: "name": a name is one line of plain text/],
  ])("%j", (lines, expected) => {
    expect(faults(lines, matrixSpec)).toEqual([expect.stringMatching(expected)]);
  });

  it.each([
    ["segments: {}", /^2:1: The panel has no digit and no icon/],
    [digits("count: 2"), /^4:7: A digit needs a stroke/],
    [
      digits("count: 50, wiring: [[a, b]]"),
      /^4:30: S80 and BP0 would light stroke a of digit 41, but the chip has S0 to S79/,
    ],
    [digits("count: 2, step: -1, wiring: [[a]]"), /^4:39: S-1 and BP0 would light stroke a of digit 2/],
    [digits("count: 9, wiring: [[a, g1]]"), /^4:32: A 7-segment digit has no stroke g1/],
    [
      digits("count: 200, wiring: [[a]]", "wiring: [[b]]"),
      /^3:3: There are 201 digits, and the limit is 200/,
    ],
    [digits("count: 9, height: 1000, wiring: [[a]]"), /^2:1: The shapes take \d+ x \d+ pixels/],
    [`${digits("wiring: [[a]]")}orientation: {}`, /^5:1: A panel with segments has no orientation/],
    [icons("name: a, segment: 0, path: M0 0L1"), /^4:44: The path of the icon "a" cannot be used. A number/],
    [icons("name: a, segment: 0, path: M0 0h5h5"), /^4:44: .*It encloses nothing/],
    [icons("name: a, segment: 0, after: 1"), /^4:44: The panel has 0 digits/],
  ])("%j", (lines, expected) => {
    expect(faults(lines, segmentSpec)).toEqual([expect.stringMatching(expected)]);
  });

  it.each([
    [
      digits("wiring: [[a, b]]", "segment: 1, wiring: [[c]]"),
      "5:31: S1 and BP0 light both stroke b of digit 1 and stroke c of digit 2.",
      "4:22",
    ],
    [digits("wiring: [[a, a]]"), "4:22: Stroke a is wired twice.", "4:19"],
    [icons("name: a, segment: 0", "name: a, segment: 1"), '5:7: Two icons are named "a".', "4:7"],
    [
      `extends: fig4-static\n${icons("name: a, segment: 0")}`,
      '5:7: S0 and BP0 light both stroke c of digit 1 and the icon "a".',
      "2:1",
    ],
  ])("with both places of a clash: %j", (lines, message, first) => {
    expect(faults(lines)).toEqual([expect.stringContaining(message), `  ${first}: The first is here.`]);
  });

  it("with all the others, in one run", () => {
    const found = faults("polarity: up\nwindow: { width: 200, height: 1 }\nshade: 1", matrixSpec);
    expect(found.map((fault) => fault.match(/\[(.*)\]$/)[1])).toEqual([
      "bad-value",
      "outside-chip",
      "unknown-key",
    ]);
  });

  it("and a file without a version is refused", () => {
    expect(() => parseModule("name: a", "m.yaml")).toThrow('m.yaml:1:1: "version" is missing.');
  });
});

it("whatever is read can be drawn", () => {
  const number = fc.constantFrom(-1, 0, 1, 2, 12.5, 30, 79);
  const position = { x: number, y: number, height: fc.constantFrom(2, 12, 30.5) };
  const digit = fc.record(
    { wiring: fc.constant([["a"], ["dp"]]), count: number, step: number, ...position },
    { requiredKeys: ["wiring"] },
  );
  const icon = fc.record(
    {
      name: fc.constantFrom("minus", "colon", "constructor"),
      segment: number,
      backplane: fc.constant(3),
      after: number,
      ...position,
    },
    { requiredKeys: ["name", "segment", "backplane"] },
  );
  const chip = segmentChip([]);
  let drawn = 0;
  fc.assert(
    fc.property(fc.array(digit, { maxLength: 1 }), fc.array(icon, { maxLength: 2 }), (digits, icons) => {
      const lines = `segments: ${JSON.stringify({ digits, icons })}`;
      if (faults(lines, chip.spec).length > 0) return;
      expect(render(chip, { look: "glass", module: parse(lines) }).width).toBeGreaterThan(8);
      drawn++;
    }),
    { numRuns: 150 },
  );
  expect(drawn).toBeGreaterThan(10);
});

it("the committed JSON Schema is current", async () => {
  // Run vitest with --update to write it anew.
  await expect(`${JSON.stringify(moduleJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../module.schema.json",
  );
  const { files } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(files).toContain("module.schema.json");
});
