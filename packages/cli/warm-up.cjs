// Runs the bundled command on each list of arguments, in one process, so that V8 compiles what they need.
// With --save, that code becomes the cache of each part.
const { writeFileSync } = require("node:fs");
const { main, parts } = require("./bin/lcdkit.cjs");

async function warmUp([runs, save]) {
  for (const args of JSON.parse(runs)) {
    await main(args);
    if (process.exitCode) throw new Error(`This failed: lcdkit ${args.join(" ")}`);
  }
  if (save) for (const { script, cache } of parts.values()) writeFileSync(cache, script.createCachedData());
}

warmUp(process.argv.slice(2));
