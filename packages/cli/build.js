// Bundles the command, with all that it uses, so that it starts quickly and installs with no dependencies.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = (path) => join(import.meta.dirname, path);

rmSync(here("dist"), { recursive: true, force: true });
await build({
  entryPoints: [here("src/main.ts")],
  outfile: here("dist/main.cjs"),
  tsconfig: here("../../tsconfig.json"),
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  logLevel: "warning",
});
if (existsSync(here("../web/dist"))) cpSync(here("../web/dist"), here("dist/web"), { recursive: true });
