import { openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { InputError } from "@lcdkit/core";
import type { ByteSource } from "../source.js";

const MOST_IN_MEMORY = 8 * 2 ** 20;

/** Standard input or a pipe, read only as far as is asked and kept so that it can be read again. */
export function streamSource(stream: AsyncIterable<Uint8Array>, name: string): ByteSource {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  let memory = new Uint8Array(0);
  let spool: number | undefined;
  let kept = 0;
  let ended = false;
  let turn: Promise<unknown> = Promise.resolve();

  const keep = async (chunk: Uint8Array): Promise<void> => {
    if (spool === undefined && kept + chunk.length > MOST_IN_MEMORY) {
      spool = await openSpool();
      writeFileSync(spool, memory.subarray(0, kept));
      memory = new Uint8Array(0);
    }
    if (spool !== undefined) writeFileSync(spool, chunk);
    else {
      // Pages that are never written to cost nothing.
      if (memory.length === 0) memory = new Uint8Array(MOST_IN_MEMORY);
      memory.set(chunk, kept);
    }
    kept += chunk.length;
  };

  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    chunks ??= stream[Symbol.asyncIterator]();
    while (!ended && kept < offset + length) {
      const next = await chunks.next();
      if (next.done) ended = true;
      else await keep(next.value);
    }
    const count = Math.max(0, Math.min(length, kept - offset));
    if (spool === undefined) return memory.slice(offset, offset + count);
    const bytes = new Uint8Array(count);
    return bytes.subarray(0, count && readSync(spool, bytes, 0, count, offset));
  };

  return {
    name,
    read(offset: number, length: number): Promise<Uint8Array> {
      const result = turn
        .then(() => read(offset, length))
        .catch((error: Error) => {
          throw new InputError(`it cannot be read: ${error.message}`, { file: name });
        });
      turn = result.catch(() => {});
      return result;
    },
  };
}

/** A temporary file that has no name once it is open, so that nothing is left however the process ends. */
async function openSpool(): Promise<number> {
  const { tmpdir } = await import("node:os");
  const path = `${tmpdir()}/lcdkit-${crypto.randomUUID()}`;
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}
