/** DEFLATE expands a thousandfold at most, so this much input never gives more than a few megabytes. */
const SLICE = 2 ** 13;

/** Unpacks with the `DecompressionStream` that browsers and Node both have. */
export async function* webInflate(members: Iterable<AsyncIterable<Uint8Array>>): AsyncGenerator<Uint8Array> {
  for (const member of members) {
    const { readable, writable } = new DecompressionStream("gzip");
    const reader = readable.getReader();
    const writer = writable.getWriter();
    // A failure on either side surfaces in the reader.
    writeAll(member, writer).catch((error: unknown) => writer.abort(error).catch(() => {}));
    try {
      for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
    } finally {
      reader.cancel().catch(() => {});
    }
  }
}

async function writeAll(
  member: AsyncIterable<Uint8Array>,
  writer: WritableStreamDefaultWriter<BufferSource>,
): Promise<void> {
  for await (const part of member) {
    for (let start = 0; start < part.length; start += SLICE)
      await writer.write(part.slice(start, start + SLICE));
  }
  await writer.close();
}
