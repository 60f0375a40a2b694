#!/usr/bin/env node
// Runs the bundle from V8's code cache, which spares a short run most of its compiling.
// Another version of Node rejects the cache, and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist");
const [filename, cache] = [join(folder, "main.cjs"), join(folder, "main.cache")];
if (!existsSync(filename)) {
  console.error("lcdkit is not built yet. Run: npx -y pnpm@10 ready");
  process.exit(2);
}
// The bundle is one function, in ASCII; Latin-1 is the quickest way to read that.
const source = readFileSync(filename, "latin1");
const script = new Script(source, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.LCDKIT_WRITE_CODE_CACHE)
  process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(filename), filename, folder, (url) => import(url));
