import type { Chip } from "@lcdkit/core";

const LOOKS = 12;

/** Looks at a chip's picture now and then in the last stretch of a run, to tell whether it still changes. */
export class PictureWatch {
  #hasChanged = false;
  #first: ArrayLike<number> | undefined;
  #due: number;
  readonly #chip: Chip;
  readonly #interval: number;

  constructor(chip: Chip, from: number, until: number) {
    this.#chip = chip;
    this.#due = from;
    this.#interval = (until - from) / LOOKS;
  }

  /** Call it before the chip takes an event of this time. */
  before(time: number): void {
    if (time < this.#due || this.#hasChanged) return;
    this.#due = time + this.#interval;
    this.#look();
  }

  /** Call it at the end. */
  hasChanged(): boolean {
    this.#look();
    return this.#hasChanged;
  }

  #look(): void {
    const { data } = this.#chip.picture();
    const first = this.#first ?? data;
    this.#first = first;
    this.#hasChanged ||= data.some((value, index) => value !== first[index]);
  }
}
