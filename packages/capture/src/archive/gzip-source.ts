import { InputError } from "@lcdkit/core";
import { ByteReader, piecesOf } from "../byte-reader.js";
import { limits } from "../limits.js";
import type { ByteSource, Inflate } from "../source.js";
import { tooLarge } from "./archive.js";

/** What a gzip file holds. Text is read from front to back, so a step back simply starts unpacking again. */
export function gzipSource(packed: ByteSource, inflate: Inflate): ByteSource {
  let reader: ByteReader | undefined;
  let turn: Promise<unknown> = Promise.resolve();

  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    if (offset > limits.unpackedSize) throw tooLarge(packed);
    try {
      if (!reader || offset < reader.position) {
        await reader?.close();
        reader = new ByteReader(inflate([piecesOf(packed)]));
      }
      await reader.skip(offset - reader.position);
      return await reader.take(length);
    } catch (error) {
      // A stream that has failed would look as if it had ended.
      reader = undefined;
      if (error instanceof InputError) throw error;
      throw new InputError("the gzip file is damaged or cut short", { file: packed.name });
    }
  };

  return {
    name: packed.name,
    read(offset: number, length: number): Promise<Uint8Array> {
      const result = turn.then(() => read(offset, length));
      turn = result.catch(() => {});
      return result;
    },
  };
}
