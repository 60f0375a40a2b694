import { formatHertz, InputError } from "@lcdkit/core";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";

/** The size of chunk that sigrok itself writes. */
const CHUNK = 2 ** 22;
/** Bytes of samples; it keeps the archive within what ZIP holds without its 64-bit extension. */
const LARGEST = 2 ** 32 - 1;

/** Writes pin changes as a sigrok session. */
export class SigrokWriter {
  readonly #zip: Zip;
  readonly #samples: Uint8Array | Uint16Array;
  #levels = 0;
  #written = 0;
  #chunks = 0;

  constructor(write: (bytes: Uint8Array) => void, names: readonly string[], sampleRate: number) {
    this.#samples = names.length > 8 ? new Uint16Array(CHUNK / 2) : new Uint8Array(CHUNK);
    this.#zip = new Zip((error, bytes) => {
      if (error) throw error;
      write(bytes);
    });
    const metadata = [
      "[global]",
      "sigrok version=0.5.2",
      "",
      "[device 1]",
      "capturefile=logic-1",
      `total probes=${names.length}`,
      `samplerate=${formatHertz(sampleRate, 12)}`,
      "total analog=0",
      ...names.map((name, index) => `probe${index + 1}=${name}`),
      `unitsize=${this.#samples.BYTES_PER_ELEMENT}\n`,
    ];
    this.#add(new ZipPassThrough("version"), new TextEncoder().encode("2"));
    this.#add(new ZipDeflate("metadata"), new TextEncoder().encode(metadata.join("\n")));
  }

  change(levels: number, sample: number): void {
    const samples = this.#samples;
    if (sample * samples.BYTES_PER_ELEMENT > LARGEST) {
      throw new InputError(
        "the traffic lasts too long for a .sr file, at over 4 GB of samples; write a .vcd file instead",
      );
    }
    while (this.#written < sample) {
      const start = this.#written % samples.length;
      const end = Math.min(samples.length, start + sample - this.#written);
      if (end - start > 16) samples.fill(this.#levels, start, end);
      else for (let index = start; index < end; index++) samples[index] = this.#levels;
      this.#written += end - start;
      if (end === samples.length) this.#addChunk(end);
    }
    this.#levels = levels;
  }

  end(sample: number): void {
    this.change(0, sample);
    const rest = this.#written % this.#samples.length;
    if (rest > 0) this.#addChunk(rest);
    this.#zip.end();
  }

  #addChunk(length: number): void {
    const bytes = new Uint8Array(this.#samples.buffer, 0, length * this.#samples.BYTES_PER_ELEMENT);
    this.#add(new ZipDeflate(`logic-1-${++this.#chunks}`, { level: 1 }), bytes);
  }

  #add(entry: ZipPassThrough | ZipDeflate, bytes: Uint8Array): void {
    // A fixed date, so that the same traffic gives the same file.
    entry.mtime = new Date(2000, 0, 1);
    this.#zip.add(entry);
    entry.push(bytes, true);
  }
}
