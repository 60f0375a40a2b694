import { readFileSync } from "node:fs";
import { modulePresets } from "@lcdkit/glass";
import { parseModule } from "@lcdkit/glass/module-file";
import { expect, it } from "vitest";

const manual = readFileSync(new URL("../../../../docs/modules.md", import.meta.url), "utf8");

it("every module file in the manual is a good one", () => {
  const modules = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
    parseModule(text, "modules.md"),
  );
  expect(modules.map(({ name }) => name)).toEqual(["Blue backlit", "modules", "modules"]);
});

it("the manual lists every preset beside its chip", () => {
  const rowOf = (name) => manual.split("\n").find((line) => line.split("|")[1]?.includes(`\`${name}\``));
  for (const { name, chip } of Object.values(modulePresets))
    expect(rowOf(name), name).toContain(`| ${chip.toUpperCase()} |`);
});
