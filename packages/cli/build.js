// Bundles the command, so that it starts quickly and installs with no dependencies.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = (...path) => join(import.meta.dirname, ...path);

const common = {
  absWorkingDir: here(),
  tsconfig: here("../../tsconfig.json"),
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // The code cache is loaded through node:vm, where import() is not available.
  supported: { "dynamic-import": false },
  logLevel: "warning",
};

/** Large libraries that few runs need. Each gets a file of its own, which is read only when it is used. */
const seldomUsed = new Map();
const splitOff = {
  name: "split-off",
  setup(bundler) {
    bundler.onResolve({ filter: /^(zod|yaml|fflate|fast-png|omggif|avr8js)$/ }, ({ path, resolveDir }) => {
      seldomUsed.set(path, resolveDir);
      return { path: `./${path}.cjs`, external: true };
    });
    // Commander loads child_process for commands that are programs of their own; there are none.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "unused", namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

function licencesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, license, author } = JSON.parse(readFileSync(here(folder, "package.json"), "utf8"));
    const file = readdirSync(here(folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(here(folder, file), "utf8") : `${license} licence, by ${author}\n`}`;
  });
}

rmSync(here("dist"), { recursive: true, force: true });
const results = [
  await build({ ...common, entryPoints: ["src/main.ts"], outfile: "dist/main.cjs", plugins: [splitOff] }),
];
for (const [name, resolveDir] of seldomUsed) {
  const stdin = { contents: `module.exports = require("${name}");`, resolveDir };
  results.push(await build({ ...common, stdin, outfile: `dist/${name}.cjs` }));
}
writeFileSync(here("dist/third-party.txt"), licencesOf(results).join("\n"));
cpSync(here("../firmware/include/lcdkit_trace.h"), here("dist/lcdkit_trace.h"));
if (existsSync(here("../web/dist"))) cpSync(here("../web/dist"), here("dist/web"), { recursive: true });

// The launcher takes one function, in ASCII. esbuild escapes all but regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const code = readFileSync(here("dist/main.cjs"), "utf8").replace(/[\u0080-\uffff]/g, escaped);
writeFileSync(here("dist/main.cjs"), `(function (require, __filename, __dirname, importModule) {${code}\n})`);

// Each run adds what it compiled to the code cache.
for (const [command, trace] of [
  ["replay", "blank"],
  ["replay", "letters"],
  ["replay", "demo"],
  ["identify", "letters"],
]) {
  execFileSync(
    process.execPath,
    [here("bin/lcdkit.cjs"), command, here(`../../examples/traces/${trace}.trace`)],
    {
      env: { ...process.env, LCDKIT_WRITE_CODE_CACHE: "1" },
    },
  );
}
