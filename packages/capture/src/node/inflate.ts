import { concatBytes } from "@lcdkit/core";

const INPUT = 2 ** 18;
const OUTPUT = 2 ** 20;

/** Unpacks with Node's zlib, which works on another thread while the samples are decoded. */
export async function* nodeInflate(members: Iterable<AsyncIterable<Uint8Array>>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  // Room for the next piece lets zlib go on while this one is in use.
  const options = { chunkSize: OUTPUT, readableHighWaterMark: 2 * OUTPUT };
  yield* pipeline(joined(members), createGunzip(options), () => {});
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
