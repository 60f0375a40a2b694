import { fstatSync, writeSync } from "node:fs";

const BATCH = 1 << 16;

/** Writes all of the bytes, waiting where a pipe is full. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let offset = 0; offset < bytes.length; ) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Blocking output keeps memory flat behind a slow reader, and spares a short run the loading of Node's streams. */
class Stream {
  /** The reader went away, as `head` does. What is written from then on is dropped. */
  closed = false;
  readonly #descriptor: 1 | 2;
  #text = "";
  #terminal: NodeJS.WriteStream | null | undefined;

  constructor(descriptor: 1 | 2) {
    this.#descriptor = descriptor;
  }

  /** Node's own stream, if this is a terminal. */
  get terminal(): NodeJS.WriteStream | null {
    if (this.#terminal === undefined) {
      const isDevice = fstatSync(this.#descriptor).isCharacterDevice();
      const stream = isDevice ? process[this.#descriptor === 1 ? "stdout" : "stderr"] : undefined;
      this.#terminal = stream?.isTTY ? stream : null;
    }
    return this.#terminal;
  }

  write(text: string): void {
    this.#text += text;
    if (this.#text.length >= BATCH) this.flush();
  }

  line(text: string = ""): void {
    this.write(`${text}\n`);
  }

  flush(): void {
    const text = this.#text;
    this.#text = "";
    if (!text || this.closed) return;
    try {
      // A Windows console needs Node's stream to get more than ASCII right.
      if (this.terminal) this.terminal.write(text);
      else writeAll(this.#descriptor, Buffer.from(text));
    } catch (error) {
      this.closed = true;
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
    }
  }
}

export const standardOutput = new Stream(1);
export const standardError = new Stream(2);

export function printJson(value: unknown): void {
  standardOutput.line(JSON.stringify(value, null, standardOutput.terminal ? 2 : undefined));
}

/** A remark that is no part of the result. */
export function note(text: string): void {
  standardError.line(text);
  standardError.flush();
}
