// Bundles the command, so that it starts quickly and installs with no dependencies.
// Each `import()` becomes a part of its own, which bin/lcdkit.cjs reads only when it is used.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "rolldown";

const here = (...path) => join(import.meta.dirname, ...path);

const chipNames = [];

/** Each chip of the list becomes a part, so that a run with one chip does not load the others. */
const lateChips = {
  name: "late-chips",
  resolveId: {
    filter: { id: /^@lcdkit\/\w+\/definition$/ },
    handler: (id, importer) => (/chips.src.list\.ts$/.test(importer) ? `\0late:${id.split("/")[1]}` : null),
  },
  load: {
    filter: { id: /^\0late:/ },
    handler(id) {
      const [, chip] = id.split(":");
      const path = (file) => JSON.stringify(here(file));
      chipNames.push(chip);
      return `import { lateChip } from ${path("src/late-chip.ts")};
        export const definition = lateChip(() => atOnce(import(${path(`../${chip}/src/definition.ts`)})).definition);`;
    },
  },
  // The bundler splits only at `import()`, but a chip's members are not promises.
  renderChunk: (code) =>
    code.replace(/atOnce\(Promise\.resolve\(\)\.then\(\(\) => (require\(.*?\))\)\)/g, "$1"),
};

/** Commander loads child_process for commands that are programs of their own; there are none. */
const noChildProcess = {
  name: "no-child-process",
  transform: {
    filter: { id: /node_modules.commander/ },
    handler: (code) => code.replace("require('node:child_process')", "undefined"),
  },
};

function licencesOf(parts) {
  const inputs = parts.flatMap(({ moduleIds }) => moduleIds);
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(join(folder, file), "utf8") : `${license} licence, by ${author}\n`}`;
  });
}

/** The launcher takes one function, in ASCII. */
function wrapped(code) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `(function (exports, require, __dirname, importModule) {"use strict";${code.replace(/[\u0080-\uffff]/g, escaped)}\n})`;
}

const { output: parts } = await build({
  input: here("src/main.ts"),
  cwd: here(),
  tsconfig: here("../../tsconfig.json"),
  platform: "node",
  transform: { target: "node20" },
  // Its Node build loads worker_threads, for functions that the command never calls.
  resolve: { alias: { fflate: "fflate/browser" } },
  plugins: [lateChips, noChildProcess],
  preserveEntrySignatures: "allow-extension",
  write: false,
  output: {
    format: "cjs",
    minify: true,
    entryFileNames: "main.cjs",
    chunkFileNames: "[name]-[hash].cjs",
    // The code cache is loaded through node:vm, where import() is not available.
    dynamicImportInCjs: false,
  },
});

rmSync(here("dist"), { recursive: true, force: true });
mkdirSync(here("dist"));
for (const { fileName, code } of parts) writeFileSync(here("dist", fileName), wrapped(code));
writeFileSync(here("dist/third-party.txt"), licencesOf(parts).join("\n"));
cpSync(here("../firmware/include/lcdkit_trace.h"), here("dist/lcdkit_trace.h"));
if (existsSync(here("../web/dist"))) cpSync(here("../web/dist"), here("dist/web"), { recursive: true });

function runAll(runs, ...options) {
  const args = [here("warm-up.cjs"), JSON.stringify(runs), ...options];
  execFileSync(process.execPath, args, { env: { LCDKIT_WARM_UP: "1" }, stdio: ["ignore", "ignore", "pipe"] });
}

// The caches hold what replaying needs: on examples with and without faults, a capture with its picture, and each chip's own start-up.
const scratch = mkdtempSync(join(tmpdir(), "lcdkit-"));
const startUpOf = (chip) => join(scratch, `${chip}.trace`);
const example = (name) => here(`../../examples/traces/${name}.trace`);
const [capture, picture] = [join(scratch, "demo.sr"), join(scratch, "demo.png")];
runAll([
  ...chipNames.map((chip) => ["image", "--chip", chip, "--out", startUpOf(chip)]),
  ["convert", example("demo"), "--out", capture],
]);
runAll(
  [
    ...["blank", "letters", "demo"].map((name) => ["replay", example(name)]),
    ["replay", capture, "--chip", "pcf8833", "--png", picture],
    ["replay", capture, "--chip", "pcf8833", "--expect", picture],
    ...chipNames.flatMap((chip) => [
      ["replay", startUpOf(chip)],
      ["identify", startUpOf(chip)],
    ]),
  ],
  "--save",
);
rmSync(scratch, { recursive: true });
