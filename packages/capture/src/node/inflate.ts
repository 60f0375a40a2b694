import { concatBytes } from "@lcdkit/core";

const INPUT = 2 ** 17;
const OUTPUT = 2 ** 19;

/** Unpacks with Node's zlib, which works on another thread while the samples are decoded. */
export async function* nodeInflate(members: Iterable<AsyncIterable<Uint8Array>>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { PassThrough, pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  // A queue of whole pieces lets zlib go on with the next one; a stream of bytes would copy them together.
  const queue = new PassThrough({ objectMode: true, highWaterMark: 1 });
  yield* pipeline(joined(members), createGunzip({ chunkSize: OUTPUT }), queue, () => {});
}

/** zlib takes members back to back, and each write to it has a price. */
async function* joined(members: Iterable<AsyncIterable<Uint8Array>>): AsyncGenerator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let length = 0;
  for (const member of members) {
    for await (const part of member) {
      parts.push(part);
      length += part.length;
      if (length < INPUT) continue;
      yield concatBytes(parts);
      [parts, length] = [[], 0];
    }
  }
  yield concatBytes(parts);
}
