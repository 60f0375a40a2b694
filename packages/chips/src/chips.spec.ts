import { existsSync, readdirSync } from "node:fs";
import { chipNamed, chips, chipsByName, definitionOf, findChip } from "@lcdkit/chips";
import { InputError } from "@lcdkit/core";
import { describe, expect, it } from "vitest";

const inRoot = (path) => new URL(`../../../${path}`, import.meta.url);
const names = chips.map(({ spec }) => spec.name);

describe("the list", () => {
  it("has every chip that has a spec, so that no suite skips one", () => {
    const specs = readdirSync(inRoot("specs")).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);
    expect(names.toSorted()).toEqual(specs.toSorted());
  });

  it("keeps each chip under the name in its spec", () => {
    expect(Object.keys(chipsByName)).toEqual(names);
  });

  it("starts with the five Philips and NXP chips", () => {
    expect(names.slice(0, 5)).toEqual(["pcf8833", "pcf8832", "pcf8813", "pcf8811", "pce85133aug"]);
  });

  it.each(names)("finds the same rooms in the package of %s", (name) => {
    const rooms = ["advice", "definition.ts", "driver", "generated", "index.ts", "model"];
    const entries = readdirSync(inRoot(`packages/${name}/src`));
    expect(entries.filter((entry) => !/\.(spec|fixture)\.ts$/.test(entry) && !rooms.includes(entry))).toEqual(
      [],
    );
    for (const file of ["model/chip.ts", "driver/driver.ts", "definition.ts"])
      expect(existsSync(inRoot(`packages/${name}/src/${file}`)), file).toBe(true);
  });
});

describe("a chip's name", () => {
  it("needs no remark when it is the chip's own", () => {
    expect(findChip("PCF8833")).toEqual({ definition: chips[0] });
  });

  it.each([
    ["nokia-6100", "pcf8833", "uses its model of the PCF8833"],
    ["6100", "pcf8833", "uses its model of the PCF8833"],
    ["8811", "pcf8811", "uses its model of the PCF8811"],
    ["pcf8812", "pcf8813", "no model of the PCF8812, so it uses the nearest one, the PCF8813"],
    ["PCF85134", "pce85133aug", "no model of the PCF85134"],
  ])("leads from %s to %s, and says so", (typed, name, note) => {
    expect(findChip(typed).definition.spec.name).toBe(name);
    expect(findChip(typed).note).toContain(note);
  });

  it("belongs to one chip only", () => {
    for (const definition of chips) {
      const { soldAs = [], standsInFor = [] } = definition.reference;
      for (const name of [...soldAs, ...standsInFor])
        expect(chipNamed(name).spec.name, name).toBe(definition.spec.name);
    }
  });

  it("is refused with the list when it is unknown", () => {
    expect(() => chipNamed("ili9341", { file: "a.trace", line: 1 })).toThrow(
      /a.trace:1: .*"ili9341".*pcf8833, pcf8832/,
    );
  });
});

describe("a chip from outside", () => {
  const { spec, create } = chipNamed("pcf8813");

  it("says what it lacks when a tool asks for that", () => {
    const whole = definitionOf({ definition: { spec, create } });
    expect(whole.create().spec).toBe(spec);
    expect(() => whole.createDriver(whole.create())).toThrow("The PCF8813 has no driver");
    expect(() => whole.planVoltage({ vlcd: 7, temperature: 25, vdd: 3 })).toThrow("has no LCD voltage");
  });

  it.each([
    [{}, 'does not export a chip as "definition"'],
    [{ definition: { spec } }, 'no "create" function'],
    [{ definition: { spec: { name: "x" }, create } }, '"spec" has no "title"'],
  ])("is refused with the cause when a part is missing", (module, cause) => {
    expect(() => definitionOf(module)).toThrow(InputError);
    expect(() => definitionOf(module)).toThrow(cause);
  });
});
