import { type PinName, restingLevels } from "./pins.js";

/** Takes the levels of all pins from this tick on. */
export type LevelSink = (levels: number, tick: number) => void;

/** The pins' levels as time goes by, in ticks of a quarter of a clock period. */
export class PinWriter {
  readonly masks: Record<PinName, number>;
  tick = 0;
  readonly #sink: LevelSink;
  #levels: number;
  #written = -1;

  constructor(masks: Record<PinName, number>, sink: LevelSink) {
    this.masks = masks;
    this.#sink = sink;
    this.#levels = restingLevels(masks) | masks.cs;
  }

  isHigh(mask: number): boolean {
    return (this.#levels & mask) !== 0;
  }

  /** Sets pins, then holds all levels for some ticks. With none, the next change falls in the same instant. */
  drive(mask: number, high: number | boolean, ticks: number): void {
    this.#levels = high ? this.#levels | mask : this.#levels & ~mask;
    this.hold(ticks);
  }

  /** The parallel bus is the low byte. */
  setBus(byte: number): void {
    this.#levels = (this.#levels & ~0xff) | byte;
  }

  hold(ticks: number): void {
    if (ticks === 0) return;
    if (this.#levels !== this.#written) this.#sink(this.#levels, this.tick);
    this.#written = this.#levels;
    this.tick += ticks;
  }
}
