import { concatBytes } from "@lcdkit/core";

/** Up to this size, starting a stream costs more than it saves. */
const SMALL = 2 ** 17;
const PIECE = 2 ** 20;

let zlib: typeof import("node:zlib") | undefined;

/** Unpacks with Node's zlib, which works on another thread while the samples are decoded. */
export async function* nodeInflate(
  deflated: AsyncIterable<Uint8Array>,
  size: number,
): AsyncGenerator<Uint8Array> {
  zlib ??= await import("node:zlib");
  // A stream that was cut short gives what it has.
  const finishFlush = zlib.constants.Z_SYNC_FLUSH;
  if (size <= SMALL) {
    const parts: Uint8Array[] = [];
    for await (const part of deflated) parts.push(part);
    const chunkSize = Math.max(size + 1, 64);
    yield zlib.inflateRawSync(concatBytes(parts), { finishFlush, chunkSize, maxOutputLength: SMALL });
    return;
  }
  const { pipeline } = await import("node:stream");
  yield* pipeline(deflated, zlib.createInflateRaw({ finishFlush, chunkSize: PIECE }), () => {});
}
