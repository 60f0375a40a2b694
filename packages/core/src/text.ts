import { concatBytes, noBytes } from "./bus.js";

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be";

/** The encoding of a text file, from its byte-order mark or, without one, from where its zero bytes are. */
export function detectEncoding(start: Uint8Array): TextEncoding {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Decodes a text file that arrives in chunks cut anywhere, and drops its byte-order mark. */
export class TextStream {
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #start = noBytes;

  push(chunk: Uint8Array): string {
    if (this.#decoder) return this.#decoder.decode(chunk, { stream: true });
    this.#start = concatBytes([this.#start, chunk]);
    if (this.#start.length < 2) return "";
    this.#decoder = new TextDecoder(detectEncoding(this.#start));
    return this.push(this.#start);
  }

  end(): string {
    return this.#decoder?.decode() ?? new TextDecoder().decode(this.#start);
  }
}

export function decodeText(bytes: Uint8Array): string {
  const stream = new TextStream();
  return stream.push(bytes) + stream.end();
}
