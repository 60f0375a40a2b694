import { readFileSync } from "node:fs";
import { parseModule } from "@lcdkit/glass/module-file";
import { expect, it } from "vitest";

const manual = readFileSync(new URL("../../../../docs/modules.md", import.meta.url), "utf8");

it("every module file in the manual is a good one", () => {
  const modules = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
    parseModule(text, "modules.md"),
  );
  expect(modules.map(({ name }) => name)).toEqual(["Blue backlit", "modules", "modules"]);
});
