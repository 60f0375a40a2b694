import { type BusEvent, type Chip, type ChipOptions, hexBytes, type Picture, pixelAt } from "@lcdkit/core";
import type { SegmentDigit, SegmentLayout } from "@lcdkit/core/segments";
import { Pce85133aug } from "@lcdkit/pce85133aug";

export const driveModes = ["static", "1:2", "1:3", "1:4"] as const;
export type Mode = (typeof driveModes)[number];

/** One I2C write, as hex: the 7-bit address, then every byte. */
export function i2c(text: string, line = 1): BusEvent[] {
  const [address = 0, ...bytes] = text.split(" ").map((byte) => Number.parseInt(byte, 16));
  const at = { line };
  return [
    { kind: "i2c-start", address, read: false, at },
    { kind: "i2c-write", bytes: Uint8Array.from(bytes), at },
    { kind: "i2c-stop", at },
  ];
}

/** A chip after some transfers, each on a line of its own. */
export function play(transfers: readonly string[], options?: ChipOptions): Pce85133aug {
  const chip = new Pce85133aug(options);
  chip.transfer(transfers.flatMap((text, index) => i2c(text, index + 1)));
  return chip;
}

/** The pixels that are on, as `S5/0` for segment 5 on backplane 0, column by column. */
export function lit(picture: Picture): string[] {
  const names: string[] = [];
  for (let x = 0; x < picture.width; x++) {
    for (let y = 0; y < picture.height; y++) if (pixelAt(picture, x, y)[0] > 0) names.push(`S${x}/${y}`);
  }
  return names;
}

/** The codes of the warnings and errors. */
export function faults(chip: Chip): string[] {
  return chip.findings().flatMap(({ code, severity }) => (severity === "info" ? [] : [code]));
}

/** A transport into a chip. It goes byte by byte, so that a test can watch the glass or break the bus. */
export class Bench {
  readonly interface = "i2c";
  readonly chip: Chip;
  /** The bytes of each write, after the address. */
  writes: string[] = [];
  /** Each picture that the glass showed, without repeats. */
  seen: string[] = [];
  /** The bus breaks once, after this many more bytes. */
  breakAfter = Number.POSITIVE_INFINITY;

  constructor(options?: ChipOptions) {
    this.chip = new Pce85133aug(options);
  }

  forget(): void {
    this.writes = [];
    this.seen = [lit(this.chip.picture()).join(" ")];
  }

  transfer(events: readonly BusEvent[]): Uint8Array {
    for (const event of events) {
      if (event.kind !== "i2c-write") {
        this.chip.send(event);
        continue;
      }
      this.writes.push(hexBytes(event.bytes));
      for (const byte of event.bytes) this.#write(byte);
    }
    return new Uint8Array(0);
  }

  #write(byte: number): void {
    if (this.breakAfter-- === 0) throw new Error("The bus broke.");
    this.chip.send({ kind: "i2c-write", bytes: Uint8Array.of(byte) });
    if (this.seen.length === 0) return;
    const picture = lit(this.chip.picture()).join(" ");
    if (picture !== this.seen.at(-1)) this.seen.push(picture);
  }
}

/** Fig 4's wiring of one digit: a row a backplane, a column a segment output. */
const wirings = {
  static: ["c b a f g e d dp"],
  "1:2": ["a f e d", "b g c dp"],
  "1:3": ["b a f", "dp d e", "c g"],
  "1:4": ["a f", "c e", "b g", "dp d"],
};

/** Four digits wired as in Fig 4, and two icons at the far end. */
export function figure4(mode: Mode): SegmentLayout {
  const rows = wirings[mode].map((row) => row.split(" "));
  const digits = [0, 1, 2, 3].map((digit): SegmentDigit => {
    const first = digit * (rows[0]?.length ?? 0);
    const strokes = rows.flatMap((row, backplane) =>
      row.map((stroke, offset) => [stroke, { segment: first + offset, backplane }]),
    );
    return { style: "7-segment", strokes: Object.fromEntries(strokes) };
  });
  const icons = [
    { name: "alarm", segment: 77, backplane: 0 },
    { name: "colon", segment: 78, backplane: 0 },
    { name: "colon", segment: 79, backplane: 0 },
  ];
  return { digits, icons };
}
