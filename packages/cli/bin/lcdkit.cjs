#!/usr/bin/env node
// Loads the parts of the bundle as they are needed, each from V8's code cache, which spares a short run
// most of its compiling. Another version of Node rejects the caches, and compiles as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist");
const parts = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (parts.has(name)) return parts.get(name).exported;
  const filename = join(folder, name);
  const cache = filename.replace(/cjs$/, "cache");
  // A part is one function, in ASCII; Latin-1 is the quickest way to read that.
  const script = new Script(readFileSync(filename, "latin1"), {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const exported = {};
  parts.set(name, { exported, script, cache });
  script.runInThisContext()(exported, load, folder, (url) => import(url));
  return exported;
}

if (!existsSync(join(folder, "main.cjs"))) {
  console.error("lcdkit is not built yet. Run: npx -y pnpm@10 ready");
  process.exit(2);
}
const { main } = load("./main.cjs");
// The build loads this file too, to fill the caches.
if (process.env.LCDKIT_WARM_UP) module.exports = { main, parts };
else main(process.argv.slice(2));
