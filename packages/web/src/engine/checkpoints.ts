import type { BusEvent, Chip, Snapshot } from "@lcdkit/core";

export interface Checkpoint {
  /** The events that had been played. */
  readonly events: number;
  readonly snapshot: Snapshot;
}

export const MOST_CHECKPOINTS = 96;

/** Work is counted in bytes of pixel data; handling any event costs about as much as this many. */
const WORK_OF_AN_EVENT = 16;

/** Snapshots at even steps of work. When there are too many, every other one goes and the step doubles. */
export class Checkpoints {
  readonly #chip: Chip;
  readonly #first: Checkpoint;
  #later: Checkpoint[] = [];
  #step: number;
  #work = 0;
  #events = 0;

  constructor(chip: Chip, step: number = 2 ** 17) {
    this.#chip = chip;
    this.#step = step;
    this.#first = { events: 0, snapshot: chip.snapshot() };
  }

  get length(): number {
    return this.#later.length + 1;
  }

  /** Call this once the chip has taken an event, with the number of records that it decoded from it. */
  passed(event: BusEvent, records: number): void {
    this.#events++;
    this.#work += WORK_OF_AN_EVENT * (1 + records) + ("bytes" in event ? event.bytes.length : 0);
    if (this.#work < this.#step) return;
    this.#work = 0;
    this.#later.push({ events: this.#events, snapshot: this.#chip.snapshot() });
    if (this.#later.length < MOST_CHECKPOINTS) return;
    this.#later = this.#later.filter((_, index) => index % 2 === 1);
    this.#step *= 2;
  }

  /** The latest one that is not past this many events. */
  before(events: number): Checkpoint {
    return this.#later.findLast((checkpoint) => checkpoint.events <= events) ?? this.#first;
  }
}
