import { chipNamed } from "@lcdkit/compare";
import { type Module, modulePresets, wiringOf } from "@lcdkit/glass";
import { expect, it } from "vitest";
import { thermostatModule } from "../examples/thermostat.js";
import { PixelMap, type Spot } from "./picking.js";

const mapOf = (chip: string, module: Module) => new PixelMap(chipNamed(chip), { look: "glass", module });
const window = { x: 16, y: 4, width: 96, height: 64 };

it.each([
  [{}, { x: 16, y: 4 }],
  [{ rotation: 90 }, { x: 16, y: 67 }],
  [{ rotation: 180 }, { x: 111, y: 67 }],
  [{ mirrorX: true }, { x: 111, y: 4 }],
] as const)("finds the top left pixel of a window that is held %j", (orientation, expected) => {
  expect(mapOf("pcf8811", { name: "test", window, orientation }).at(0.5, 0.5)).toMatchObject(expected);
});

it("ignores the module in the raw look", () => {
  const map = new PixelMap(chipNamed("pcf8833"), { look: "raw", module: { name: "test", window } });
  expect(map.at(131.9, 100.2)).toEqual({ x: 131, y: 100, box: { x: 131, y: 100, width: 1, height: 1 } });
});

it("moves as the viewer sees it, and stops at the edge", () => {
  const map = mapOf("pcf8811", { name: "test", window, orientation: { rotation: 180 } });
  const corner = map.at(0, 0) as Spot;
  expect(map.beside(corner, 1, 0)).toMatchObject({ x: 110, y: 67 });
  expect(map.beside(corner, 0, -1)).toBe(corner);
  expect(map.find({ x: 0, y: 0 })).toBeUndefined();
});

it("knows every shape of a segment glass, and no others", () => {
  const map = mapOf("pce85133aug", thermostatModule);
  const found = Array.from({ length: 320 }, (_, pixel) =>
    map.find({ x: pixel % 80, y: Math.floor(pixel / 80) }),
  );
  expect(found.filter(Boolean)).toHaveLength(3 * 8 + 7 * 15 + 4);
  // The battery stands in the top right corner.
  expect(map.at(map.width - 1, 0)).toMatchObject({ x: 34, y: 1 });
});

it.each(
  Object.values(modulePresets)
    .filter(({ kind }) => kind !== "segment")
    .map((module) => [module.name, module] as const),
)("finds the outputs under the corners of %s, in both looks that use the module", (_, module) => {
  const chip = chipNamed(module.chip);
  const { columns, rows } = wiringOf(module, chip.spec);
  for (const look of ["glass", "pixels"] as const) {
    const map = new PixelMap(chip, { look, module });
    const corners = [map.at(0, 0), map.at(map.width - 1, map.height - 1)];
    expect(corners.map((spot) => spot?.x).sort()).toEqual([columns[0], columns.at(-1)].sort());
    expect(corners.map((spot) => spot?.y).sort()).toEqual([rows[0], rows.at(-1)].sort());
  }
});
