import { gzipSync } from "node:zlib";
import { chips } from "@lcdkit/compare";
import { build } from "esbuild";
import type { Figure } from "../measure.js";

async function bundled(contents: string): Promise<{ kilobytes: number; hasModel: boolean }> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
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
    const whole = await bundled(`export * from "@lcdkit/${spec.name}";`);
    const encoders = await bundled(`export { commands } from "@lcdkit/${spec.name}";`);
    if (encoders.hasModel || !whole.hasModel)
      throw new Error(`Importing the ${spec.title}'s encoders does not leave its model out.`);
    figures.push(
      { name: `${spec.title} with core: everything`, value: whole.kilobytes, unit: "kB", atMost: 25 },
      {
        name: `${spec.title} with core: encoders alone`,
        value: encoders.kilobytes,
        unit: "kB",
        detail: "no model in the bundle",
      },
    );
  }
  return figures;
}
