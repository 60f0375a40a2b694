import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { cli, root, workFolder } from "./run.fixture.js";

export const tutorial = readFileSync(join(root, "examples/sketches/blank_nokia/blank_nokia.ino"), "utf8");
export const cured = tutorial.replace("  send(LOW, 0x0C);", "  send(LOW, 0x20);\n$&");
/** What `cornerAndLetter` gives for the picture of the cured sketch. */
export const HELLO = ["####", "#...", ".##......##.", ".##########."];

/** A work folder with its own build cache, in which sketches are written and run. */
export function sketchFolder() {
  const work = workFolder();
  const { folder, attempt, run, write, read } = work;
  const env = { LCDKIT_CACHE: join(folder, "cache") };
  const lcdkit = (args, more) => attempt(process.execPath, [cli, ...args], { env: { ...env, ...more } });
  const json = (...args) => JSON.parse(run(process.execPath, [cli, ...args, "--json"], { env }));

  function sketch(name, text) {
    mkdirSync(join(folder, name));
    write(`${name}/${name}.ino`, text);
    return name;
  }

  /** The top left 4 x 2 pixels, and the row through the middle of the H, with # for a dark pixel. */
  function cornerAndLetter(file) {
    const { data, width } = decode(read(file));
    const row = (y, from, to) =>
      Array.from({ length: to - from }, (_, x) => (data[3 * (y * width + from + x)] ? "#" : ".")).join("");
    return [row(0, 0, 4), row(1, 0, 4), row(17, 12, 24), row(23, 12, 24)];
  }

  return { ...work, env, lcdkit, json, sketch, cornerAndLetter };
}
