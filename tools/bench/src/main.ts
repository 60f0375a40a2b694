import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import type { Benchmark, Figure } from "./measure.js";

const folder = new URL("./benchmarks/", import.meta.url);
const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;

function isMet({ value, atMost = value, atLeast = value }: Figure): boolean {
  return value <= atMost && value >= atLeast;
}

function formatFigure(figure: Figure): string {
  const { name, value, unit, atMost, atLeast, detail = "" } = figure;
  const target =
    atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
  const verdict = target && `${target}: ${isMet(figure) ? "met" : "MISSED"}`;
  const amount = `${Number.isInteger(value) ? value : Number(value.toPrecision(3))} ${unit}`;
  return `  ${name.padEnd(50)} ${amount.padEnd(14)} ${verdict.padEnd(20)} ${detail}`.trimEnd();
}

const unknown = wanted.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(" or ")}. There are: ${known.join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of wanted) {
  const { run }: { run: Benchmark } = await import(new URL(`${name}.ts`, folder).href);
  console.log(`\n${name}`);
  for (const figure of await run()) {
    console.log(formatFigure(figure));
    if (!isMet(figure)) process.exitCode = 1;
  }
}
