import { concatBytes } from "@lcdkit/core";

const PIECE = 2 ** 19;

/** Unpacks with Node's zlib, which works on another thread while the samples are decoded. */
export async function* nodeInflate(
  members: Iterable<AsyncIterable<Uint8Array>>,
  pieceSize?: number,
): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { PassThrough, pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  const chunkSize = pieceSize ?? PIECE;
  // A queue of whole pieces lets zlib go on with the next one; a stream of bytes would copy them together.
  const queue = new PassThrough({ objectMode: true, highWaterMark: 1 });
  const pieces: AsyncIterable<Uint8Array> = pipeline(
    joined(members, chunkSize / 4),
    createGunzip({ chunkSize }),
    queue,
    () => {},
  );
  for await (const piece of pieces) {
    yield piece;
    // zlib fills each buffer to its end before it takes a new one.
    if (piece.byteOffset + piece.length === pieceSize && piece.buffer.byteLength === pieceSize)
      free(piece.buffer);
  }
}

let closedPort: MessagePort | undefined;

/**
 * Frees a buffer now, by sending it to nobody. Left to the garbage collector, the buffers of a long capture
 * cost a third as much time as unpacking it.
 */
function free(buffer: ArrayBufferLike): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [buffer]);
}

/** zlib takes members back to back, and each write to it has a price. */
async function* joined(
  members: Iterable<AsyncIterable<Uint8Array>>,
  size: number,
): AsyncGenerator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let length = 0;
  for (const member of members) {
    for await (const part of member) {
      parts.push(part);
      length += part.length;
      if (length < size) continue;
      yield concatBytes(parts);
      [parts, length] = [[], 0];
    }
  }
  yield concatBytes(parts);
}
