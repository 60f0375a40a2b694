/** A file's bytes, from a disk, a pipe or a page. */
export interface ByteSource {
  readonly name: string;
  /** Left out for a pipe, which must still let any offset be read. */
  readonly size?: number;
  /** Fresh bytes; fewer than asked for only at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/**
 * Unpacks gzip members, one after another, in pieces of a few megabytes at most. It throws on a bad checksum.
 * A caller that gives `pieceSize` would like pieces of that size, and is done with each when it asks for the next.
 */
export type Inflate = (
  members: Iterable<AsyncIterable<Uint8Array>>,
  pieceSize?: number,
) => AsyncIterable<Uint8Array>;

export function sourceOf(content: Uint8Array | string | Blob, name?: string): ByteSource {
  if (typeof content === "string") return sourceOf(new TextEncoder().encode(content), name);
  if ("arrayBuffer" in content) {
    return {
      name: name ?? ("name" in content ? String(content.name) : "input"),
      size: content.size,
      read: async (offset, length) =>
        new Uint8Array(await content.slice(offset, offset + length).arrayBuffer()),
    };
  }
  return {
    name: name ?? "input",
    size: content.length,
    read: async (offset, length) => new Uint8Array(content.subarray(offset, offset + length)),
  };
}

/** A pipe is read to its end to find this. */
export async function sizeOfSource(source: ByteSource): Promise<number> {
  if (source.size !== undefined) return source.size;
  const step = 2 ** 20;
  for (let size = 0; ; size += step) {
    const { length } = await source.read(size, step);
    if (length < step) return size + length;
  }
}
