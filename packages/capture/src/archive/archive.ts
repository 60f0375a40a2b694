import { concatBytes, decodeText, InputError } from "@lcdkit/core";
import { limits } from "../limits.js";
import type { ByteSource, Inflate } from "../source.js";
import { asGzip, damaged, readDirectory, type ZipEntry } from "./zip.js";

/** Small enough for a few dozen channels to be unpacked side by side. */
const PIECE = 2 ** 19;
const LONGEST_TEXT = 2 ** 24;

export function sizeOf(entries: readonly ZipEntry[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

export function tooLarge(source: ByteSource): InputError {
  const limit = `${limits.unpackedSize / 2 ** 30} GB`;
  return new InputError(`it unpacks to more than the limit of ${limit}`, { file: source.name });
}

/** A ZIP file whose entries are unpacked as they are needed, with their checksums verified. */
export class Archive {
  readonly source: ByteSource;
  readonly entries: readonly ZipEntry[];
  readonly #inflate: Inflate;

  private constructor(source: ByteSource, entries: readonly ZipEntry[], inflate: Inflate) {
    this.source = source;
    this.entries = entries;
    this.#inflate = inflate;
  }

  static async open(source: ByteSource, inflate: Inflate): Promise<Archive> {
    return new Archive(source, await readDirectory(source), inflate);
  }

  find(name: string): ZipEntry | undefined {
    return this.entries.find((entry) => entry.name === name);
  }

  /** The entries whose names are the stem and a number, in the order of the numbers, which start at `first`. */
  series(stem: string, first: number): ZipEntry[] {
    const numberOf = ({ name }: ZipEntry): number => Number(name.slice(stem.length) || Number.NaN);
    const entries = this.entries.filter((entry) => entry.name.startsWith(stem) && numberOf(entry) >= first);
    entries.sort((a, b) => numberOf(a) - numberOf(b));
    const gap = entries.findIndex((entry, index) => numberOf(entry) !== first + index);
    if (gap >= 0) throw damaged(this.source, `chunk ${first + gap} of the samples is missing`);
    return entries;
  }

  /** A small entry of text. It is empty if there is no such entry. */
  async text(name: string): Promise<string> {
    const entry = this.find(name);
    if (!entry) return "";
    if (entry.size > LONGEST_TEXT) throw damaged(this.source, `its entry ${name} is over 16 MB long`);
    const parts: Uint8Array[] = [];
    for await (const part of this.unpack([entry])) parts.push(new Uint8Array(part));
    return decodeText(concatBytes(parts));
  }

  /** The contents of some entries, one after another, in pieces cut anywhere. A piece lasts only until the next. */
  async *unpack(entries: readonly ZipEntry[], pieceSize: number = PIECE): AsyncGenerator<Uint8Array> {
    const { source } = this;
    let left = sizeOf(entries);
    if (left > limits.unpackedSize) throw tooLarge(source);
    function* members(): Generator<AsyncIterable<Uint8Array>> {
      for (const entry of entries) yield asGzip(source, entry);
    }
    try {
      for await (const piece of this.#inflate(members(), pieceSize)) {
        left -= piece.length;
        if (left < 0) break;
        yield piece;
      }
    } catch (error) {
      throw error instanceof InputError ? error : damaged(source, "an entry does not unpack to its checksum");
    }
    if (left !== 0) throw damaged(source, "an entry is not of the size that the directory gives");
  }
}
