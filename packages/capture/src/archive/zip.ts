import { InputError } from "@lcdkit/core";
import { uint64, viewOf } from "../byte-reader.js";
import { limits } from "../limits.js";
import { type ByteSource, sizeOfSource } from "../source.js";

// Libraries read a ZIP file whole or front to back; chunks of samples must be streamed in numeric order.

export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  /** Where its local header is. */
  readonly offset: number;
}

const STORED = 0;
const DEFLATED = 8;
const OVERFLOWED = 0xffffffff;
const LONGEST_STORED_BLOCK = 0xffff;
const READ = 2 ** 18;
const LONGEST_ENDING = 22 + 0xffff + 20;
const LONGEST_DIRECTORY = 2 ** 26;

export function damaged(source: ByteSource, cause: string): InputError {
  return new InputError(`the archive is damaged or cut short: ${cause}`, { file: source.name });
}

export async function readDirectory(source: ByteSource): Promise<ZipEntry[]> {
  const { count, start, length } = await findDirectory(source);
  if (count > limits.archiveEntries || length > LONGEST_DIRECTORY) {
    throw new InputError(`the archive has more entries than the limit of ${limits.archiveEntries}`, {
      file: source.name,
    });
  }
  const bytes = await source.read(start, length);
  const view = viewOf(bytes);
  const names = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at + 46 <= bytes.length && view.getUint32(at, true) === 0x02014b50; ) {
    const extra = at + 46 + view.getUint16(at + 28, true);
    const comment = extra + view.getUint16(at + 30, true);
    const large = largeValues(bytes.subarray(extra, comment));
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === OVERFLOWED ? (large.shift() ?? value) : value));
    const name = names.decode(bytes.subarray(at + 46, extra));
    const method = view.getUint16(at + 8, true) & 1 ? -1 : view.getUint16(at + 10, true);
    entries.push({ name, method, checksum: view.getUint32(at + 16, true), packedSize, size, offset });
    at = comment + view.getUint16(at + 32, true);
  }
  if (entries.length < count) throw damaged(source, "its directory is incomplete");
  return entries;
}

/** An entry dressed as a gzip member, so that whatever unpacks it also checks its size and checksum. */
export async function* asGzip(source: ByteSource, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new InputError("the archive is encrypted, or packed with a method other than Deflate", {
      file: source.name,
    });
  }
  const header = viewOf(await source.read(entry.offset, 30));
  if (header.byteLength < 30 || header.getUint32(0, true) !== 0x04034b50)
    throw damaged(source, "an entry is missing");
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  yield Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
  for (let done = 0; done < entry.packedSize; ) {
    const most = entry.method === STORED ? LONGEST_STORED_BLOCK : READ;
    const part = await source.read(start + done, Math.min(entry.packedSize - done, most));
    const { length } = part;
    if (length === 0) throw damaged(source, "an entry runs past its end");
    if (entry.method === STORED) yield Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
    yield part;
    done += length;
  }
  if (entry.method === STORED) yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, entry.checksum, true);
  viewOf(trailer).setUint32(4, entry.size % 2 ** 32, true);
  yield trailer;
}

async function findDirectory(source: ByteSource): Promise<{ count: number; start: number; length: number }> {
  const size = await sizeOfSource(source);
  const tail = viewOf(await source.read(Math.max(0, size - LONGEST_ENDING), LONGEST_ENDING));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) throw damaged(source, "its directory, which comes last, is missing");
  if (end < 20 || tail.getUint32(end - 20, true) !== 0x07064b50) {
    const count = tail.getUint16(end + 10, true);
    return { count, length: tail.getUint32(end + 12, true), start: tail.getUint32(end + 16, true) };
  }
  const large = viewOf(await source.read(Math.min(size, uint64(tail, end - 12)), 56));
  if (large.byteLength < 56) throw damaged(source, "its directory is missing");
  return { count: uint64(large, 32), length: uint64(large, 40), start: Math.min(size, uint64(large, 48)) };
}

/** The sizes and offset that ZIP64 keeps among an entry's extra fields. */
function largeValues(extra: Uint8Array): number[] {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const length = Math.min(view.getUint16(at + 2, true), extra.length - at - 4) >> 3;
    return Array.from({ length }, (_, index) => uint64(view, at + 4 + 8 * index));
  }
  return [];
}
