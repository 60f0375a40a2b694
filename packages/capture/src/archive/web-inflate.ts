/** DEFLATE expands a thousandfold at most, so this much input never gives more than a few megabytes. */
const SLICE = 2 ** 13;

/** Unpacks with the `DecompressionStream` that browsers and Node both have. */
export async function* webInflate(members: Iterable<AsyncIterable<Uint8Array>>): AsyncGenerator<Uint8Array> {
  for (const member of members) {
    const { readable, writable } = new DecompressionStream("gzip");
    const reader = readable.getReader();
    const writer = writable.getWriter();
    let wanted = true;
    // A failure on either side surfaces in the reader.
    writeAll(member, writer, () => wanted).catch((error: unknown) => writer.abort(error).catch(() => {}));
    try {
      for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
    } finally {
      // Cancelling a stream that is still unpacking crashes Node 20, so the input is cut off and the rest is dropped.
      wanted = false;
      await drain(reader).catch(() => {});
    }
  }
}

async function writeAll(
  member: AsyncIterable<Uint8Array>,
  writer: WritableStreamDefaultWriter<BufferSource>,
  isWanted: () => boolean,
): Promise<void> {
  for await (const part of member) {
    for (let start = 0; start < part.length && isWanted(); start += SLICE)
      await writer.write(part.slice(start, start + SLICE));
    if (!isWanted()) break;
  }
  await writer.close();
}

async function drain(reader: ReadableStreamDefaultReader): Promise<void> {
  while (!(await reader.read()).done);
}
