// Compiles the kernel into a TypeScript file, so that it needs no loader in Node, a bundle or a page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

export const generatedFile = join(import.meta.dirname, "../src/fast/generated/kernel-binary.ts");

export async function generateKernel() {
  let binary;
  const options = "-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory";
  const { error, stderr } = await asc.main(
    ["index.ts", "--baseDir", import.meta.dirname, "--outFile", "kernel.wasm", ...options.split(" ")],
    {
      writeFile(_, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  const lines = Buffer.from(binary)
    .toString("base64")
    .match(/.{1,100}/g);
  return `// Generated from packages/capture/assembly by pnpm generate. Do not edit.

/** WebAssembly, in Base64. */
export const kernelBinary: string = \`
${lines.join("\n")}
\`;
`;
}

if (process.argv[1] === import.meta.filename) writeFileSync(generatedFile, await generateKernel());
