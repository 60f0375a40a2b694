import { formatHertz } from "@lcdkit/core";

const BATCH = 2 ** 16;
const FIRST_IDENTIFIER = 0x21;

/** Writes pin changes as a value change dump. */
export class VcdWriter {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #channels: number;
  /** Units of the timescale in one sample. */
  readonly #scale: number;
  readonly #encoder = new TextEncoder();
  #text: string;
  #levels: number | undefined;

  constructor(write: (bytes: Uint8Array) => void, names: readonly string[], sampleRate: number) {
    // PulseView makes a sample of every unit, so the coarsest that fits opens fastest.
    let power = 0;
    while (10 ** power % sampleRate !== 0 && 10 ** power < 1000 * sampleRate) power++;
    const unit = Math.ceil(power / 3);
    this.#write = write;
    this.#channels = names.length;
    this.#scale = 10 ** power / sampleRate;
    this.#text = [
      "$version lcdkit $end",
      `$comment ${names.length} channels at ${formatHertz(sampleRate, 12)} $end`,
      `$timescale ${10 ** (3 * unit - power)} ${["", "m", "u", "n", "p", "f"][unit]}s $end`,
      "$scope module lcd $end",
      ...names.map(
        (name, index) => `$var wire 1 ${String.fromCharCode(FIRST_IDENTIFIER + index)} ${name} $end`,
      ),
      "$upscope $end",
      "$enddefinitions $end\n",
    ].join("\n");
  }

  change(levels: number, sample: number): void {
    const changed = this.#levels === undefined ? -1 : levels ^ this.#levels;
    let line = this.#stamp(sample);
    for (let bit = 0; bit < this.#channels; bit++) {
      if ((changed >> bit) & 1)
        line += String.fromCharCode(0x20, 0x30 + ((levels >> bit) & 1), FIRST_IDENTIFIER + bit);
    }
    this.#levels = levels;
    this.#text += `${line}\n`;
    if (this.#text.length < BATCH) return;
    this.#write(this.#encoder.encode(this.#text));
    this.#text = "";
  }

  end(sample: number): void {
    this.#write(this.#encoder.encode(`${this.#text}${this.#stamp(sample)}\n`));
  }

  #stamp(sample: number): string {
    return `#${Math.round(sample * this.#scale)}`;
  }
}
