import { createPicture, pixelAt } from "@lcdkit/core";
import { defaultModule, modulePresets, presetsFor, render, toRaw } from "@lcdkit/glass";
import { chipOfModuleFile } from "@lcdkit/glass/module-file";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { describe, expect, it } from "vitest";
import { definitions, started } from "./chips.fixture.js";
import { samePicture } from "./pictures.fixture.js";

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];

function withDot({ spec }, x, y, colour = WHITE) {
  const picture = createPicture(spec.geometry.width, spec.geometry.height);
  picture.data.set(colour, (y * picture.width + x) * 4);
  return picture;
}

const litPixels = ({ width, data }) =>
  [...data].flatMap((value, at) =>
    at % 4 === 0 && value ? [[(at / 4) % width, Math.floor(at / 4 / width)]] : [],
  );

describe("the pixels look", () => {
  it.each(Object.keys(definitions))("of the %s is its raw picture if no module is given", async (name) => {
    const chip = await started(definitions[name], withDot(definitions[name], 3, 2));
    expect(samePicture(render(chip, { look: "pixels" }), chip.picture())).toBe(true);
  });

  it("has the window and the orientation, but neither tint nor contrast", async () => {
    const chip = await started(definitions.pcf8811, withDot(definitions.pcf8811, 11, 2));
    const module = {
      name: "turned",
      window: { x: 10, y: 0, width: 20, height: 8 },
      orientation: { rotation: 180 },
      crystal: { threshold: 9, saturation: 10 },
    };
    const picture = render(chip, { look: "pixels", module });
    expect([picture.width, picture.height, litPixels(picture)]).toEqual([20, 8, [[18, 5]]]);
    expect(pixelAt(picture, 18, 5)).toEqual(WHITE);
  });

  it.each([
    [0, 0],
    [1, 2],
    [32, 1],
    [63, 63],
  ])("shows output %i on row %i of 64 interleaved rows", async (output, row) => {
    const chip = await started(definitions.pcf8811, withDot(definitions.pcf8811, 0, output));
    const module = { name: "oled", window: { x: 0, y: 0, width: 128, height: 64 }, rowOrder: "interleaved" };
    expect(litPixels(render(chip, { look: "pixels", module }))).toEqual([[0, row]]);
  });

  it("shows red as cyan on a panel that inverts, and toRaw undoes that", async () => {
    const raw = withDot(definitions.pcf8833, 1, 1, [255, 0, 0]);
    const chip = await started(definitions.pcf8833, raw);
    for (const look of ["pixels", "glass"]) {
      const view = { look, module: { name: "ips", inverts: true } };
      const picture = render(chip, view);
      expect([pixelAt(picture, 1, 1), pixelAt(picture, 0, 0)]).toEqual([[0, 255, 255], WHITE]);
      expect(samePicture(toRaw(picture, chip.spec, view), raw)).toBe(true);
    }
  });

  it("keeps unwritten RAM and a display that is off black, even if they are inverted", () => {
    const chip = new Pcf8811({ vlcd: 9 });
    const view = { look: "pixels", module: { name: "ips", inverts: true } };
    chip.send({ kind: "reset" }, { kind: "data", bytes: Uint8Array.of(0xfe) });
    expect(pixelAt(render(chip, view), 0, 0)).toEqual(BLACK);
    chip.send({ kind: "command", bytes: Uint8Array.of(0xab, 0xe1, 0xaf) });
    expect(litPixels(render(chip, view))).toEqual([[0, 0]]);
  });
});

describe("a preset", () => {
  it("names its chip", () => {
    expect(modulePresets["nokia-6100"].chip).toBe("pcf8833");
    expect(presetsFor(definitions.pcf8833.spec)).toEqual([modulePresets["nokia-6100"]]);
  });

  it("is the default only where the chip has a usual module", () => {
    expect(defaultModule(definitions.pcf8833.spec).name).toBe("plain");
    expect(defaultModule({ name: "ssd1306" }).name).toBe("oled-128x64");
  });

  it("passes its chip on to a file that extends it, unless the file names another", () => {
    expect(chipOfModuleFile("version: 1\nextends: nokia-6100\nwindow: bad", "a.yaml")).toBe("pcf8833");
    expect(chipOfModuleFile("version: 1\nextends: nokia-6100\nchip: pcf8832", "a.yaml")).toBe("pcf8832");
  });
});
