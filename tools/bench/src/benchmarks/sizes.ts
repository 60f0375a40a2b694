import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chips } from "@lcdkit/chips";
import { build } from "esbuild";
import type { Figure } from "../measure.js";

async function bundled(contents: string): Promise<{ kilobytes: number; hasModel: boolean }> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: join(import.meta.dirname, "../../../../packages/chips") },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return {
    kilobytes: gzipSync(outputFiles[0]?.contents ?? "").length / 1000,
    hasModel: inputs.some(
      ([path, { bytesInOutput }]) => bytesInOutput > 0 && /\/model\/|\/chip\.js$/.test(path),
    ),
  };
}

/** Minified and gzipped, with all that the chip's package takes from core. */
export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { spec } of chips) {
    const [main, driver] = [`"@lcdkit/${spec.name}"`, `"@lcdkit/${spec.name}/driver"`];
    const chip = await bundled(`export * from ${main};`);
    const encoders = await bundled(`export { commands } from ${main};`);
    const host = await bundled(`export * from ${driver};`);
    const both = await bundled(`export * from ${main}; export * from ${driver};`);
    if (encoders.hasModel || !chip.hasModel) {
      throw new Error(`Importing the ${spec.title}'s encoders does not leave its model out.`);
    }
    const detail = `model ${chip.kilobytes.toFixed(1)}, driver ${host.kilobytes.toFixed(1)}, encoders alone ${encoders.kilobytes.toFixed(1)}`;
    figures.push({
      name: `${spec.title} with core and its driver`,
      value: both.kilobytes,
      unit: "kB",
      atMost: 32,
      detail,
    });
  }
  return figures;
}
