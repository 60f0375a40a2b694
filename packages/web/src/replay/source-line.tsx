import { decodeText, type Source } from "@lcdkit/core";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { fileNameOf, sourceText } from "../parts/words.js";

const LARGEST_SOURCE_FILE = 4 * 2 ** 20;

/** The lines of the source files that were opened, by file name. Firmware itself has only line numbers. */
const sourceFiles = signal<ReadonlyMap<string, readonly string[]>>(new Map());

export function isSourceFile({ name }: File): boolean {
  return /\.(ino|pde|[ch](pp)?|cc)$/i.test(name);
}

export async function keepSourceFiles(files: readonly File[]): Promise<void> {
  for (const file of files.filter(({ size }) => size <= LARGEST_SOURCE_FILE)) {
    const lines = decodeText(new Uint8Array(await file.arrayBuffer())).split(/\r\n?|\n/);
    sourceFiles.value = new Map(sourceFiles.value).set(file.name, lines);
  }
}

export function SourceLine({ source }: { readonly source: Source }): VNode {
  const text = sourceFiles.value.get(fileNameOf(source.file))?.[source.line - 1]?.trim();
  return (
    <code class="source">
      {sourceText(source)}
      {text && <strong>{text}</strong>}
    </code>
  );
}
