const MOST_BYTES = 64 * 1024;

/** What the firmware prints. Only the start is kept, which is where a sketch says why it gave up. */
export class SerialOutput {
  readonly #bytes: number[] = [];

  get text(): string {
    return new TextDecoder().decode(Uint8Array.from(this.#bytes)).replaceAll("\r\n", "\n");
  }

  add(byte: number): void {
    if (this.#bytes.length < MOST_BYTES) this.#bytes.push(byte);
  }
}
