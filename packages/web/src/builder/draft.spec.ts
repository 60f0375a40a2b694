import { chipNamed, chips } from "@lcdkit/compare";
import type { CommandDefinition } from "@lcdkit/core";
import { expect, it } from "vitest";
import { build, type Draft, startingDraft } from "./draft.js";

function built(chip: string, name: string, draft: Draft) {
  const { spec } = chipNamed(chip);
  return build(spec, spec.commands.find((command) => command.name === name) as CommandDefinition, draft);
}

it.each(chips.map((chip) => [chip.spec.title, chip] as const))(
  "starts every command of the %s with values that it takes",
  (_, chip) => {
    const registers = chip.create().state();
    const results = chip.spec.commands.map((command) =>
      build(chip.spec, command, startingDraft(command, registers)),
    );
    expect(results.filter((result) => typeof result === "string")).toEqual([]);
  },
);

it("takes decimal and hex, and lists interfaces with the same lines together", () => {
  expect(built("pcf8833", "setColumnAddress", { start: "2", end: "0x83" })).toMatchObject({
    bytes: [0x2a, 0x02, 0x83],
    framings: [{ names: ["serial9", "8080"], trace: "cmd 2A\ndata 02 83" }],
  });
});

it("frames a command for I2C with its address and control byte", () => {
  expect(built("pce85133aug", "setMode", { displayOn: true, driveMode: "1:4", bias: "1/3" })).toMatchObject({
    framings: [{ names: ["i2c"], trace: "i2c 38 00 C8" }],
  });
});

it.each(["", "64", "1.5", "ten"])("refuses a contrast of %j, and gives the range", (contrast) => {
  expect(built("pcf8833", "setContrast", { contrast })).toContain("from -64 to 63");
});

it("refuses data that is not hex", () => {
  expect(built("pcf8833", "writeRam", { data: "00 GG" })).toMatch(/^data: .*GG/);
});
