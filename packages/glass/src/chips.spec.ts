import { readFileSync } from "node:fs";
import { modulePresets, pictureSize, readSegments, render, testCard, toRaw } from "@lcdkit/glass";
import { parseModule } from "@lcdkit/glass/module-file";
import { Pce85133aug } from "@lcdkit/pce85133aug";
import { Pce85133augDriver } from "@lcdkit/pce85133aug/driver";
import { describe, expect, it } from "vitest";
import { definitions, segmentDriver, started } from "./chips.fixture.js";
import { samePicture } from "./pictures.fixture.js";

const example = (name, spec) =>
  parseModule(readFileSync(new URL(`../../../examples/modules/${name}.yaml`, import.meta.url)), name, spec);

describe("a chip that is sent toRaw of its own glass shows the same again", () => {
  it.each([
    ...Object.keys(definitions).map((name) => [name, "plain", undefined]),
    ["pcf8833", "nokia-6100", modulePresets["nokia-6100"]],
    ["pcf8813", "nokia-5110", modulePresets["nokia-5110"]],
    ["pcf8813", "with-crystal", example("with-crystal")],
    ["pcf8811", "blue-backlit", example("blue-backlit")],
  ])("%s under %s", async (name, _, module) => {
    const definition = definitions[name];
    const { spec } = definition;
    const view = { look: "glass", module };
    const { width, height } = pictureSize(spec, view);
    const card = testCard(width, height, { colour: spec.geometry.kind === "colour" });
    const chip = await started(definition, toRaw(card, spec, view));
    const again = await started(definition, toRaw(render(chip, { ...view, scale: 4 }), spec, view));
    expect(chip.picture().data.some((value, at) => at % 4 === 0 && value === 255)).toBe(true);
    expect(samePicture(again.picture(), chip.picture())).toBe(true);
  });
});

describe("Fig 4's digits", () => {
  it.each([
    ["fig4-static", 0xc9, "c b a f g e d DP", 10],
    ["fig4-mux2", 0xca, "a b f g e c d DP", 20],
    ["fig4-mux3", 0xcb, "b DP c a d g f e", 26],
    ["fig4-mux4", 0xc8, "a c b DP f e g d", 40],
  ])("of %s read the bytes that the figure gives for that mode", (name, modeSet, order, count) => {
    const byteOf = (strokes) =>
      strokes.split(" ").reduce((byte, stroke) => byte | (0x80 >> order.split(" ").indexOf(stroke)), 0);
    const six = ["b c", "a b d e g", "a b c d g DP", "b c f g", "a c d f g", "a c d e f g"].map(byteOf);
    const chip = segmentDriver(modeSet, [...six, ...Array(count - 7).fill(0), byteOf("a b c")]);
    expect(readSegments(chip, modulePresets[name])).toBe(`123.456${" ".repeat(count - 7)}7`);
  });
});

it("a module file is a layout for the segment driver too", async () => {
  const chip = new Pce85133aug();
  const module = example("alarm-clock", chip.spec);
  const driver = new Pce85133augDriver(chip, { layout: module.segments });
  await driver.start();
  await driver.showText(" 705MONDAY");
  await driver.setIcons({ colon: true, alarm: true });
  expect(readSegments(chip, module)).toBe("7:05 | MONDAY [alarm]");
});
