import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const configuration = {
  formatter: { indentStyle: "space", lineWidth: 110 },
  linter: { enabled: false },
  assist: { actions: { source: { organizeImports: "on" } } },
};

/** Formats files with Biome. A folder of their own keeps the user's settings from changing the bytes. */
export function formatTypeScript(files: ReadonlyMap<string, string>): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), "lcdkit-codegen-"));
  try {
    writeFileSync(join(folder, "biome.json"), JSON.stringify(configuration));
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
    const { status, stderr } = spawnSync(process.execPath, [biome, "check", "--write", ...files.keys()], {
      cwd: folder,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`Biome could not format the generated code:\n${stderr}`);
    return new Map([...files.keys()].map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
