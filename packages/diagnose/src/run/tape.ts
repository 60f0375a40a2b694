import type { BusEvent } from "@lcdkit/core";

/** Room for a start-up and several frames of the largest chip. Every experiment plays this much at most. */
const MOST_EVENTS = 16_384;
const MOST_BYTES = 512 * 1024;

/** The opening of some traffic, with nothing left out of it. */
export class Tape {
  readonly events: BusEvent[] = [];
  /** More traffic came than the tape holds. */
  isCut = false;
  readonly #scale: number;
  #bytes = 0;

  /** It has room for `scale` times the usual amount. */
  constructor(scale: number = 1) {
    this.#scale = scale;
  }

  add(event: BusEvent): void {
    this.isCut ||= this.events.length >= MOST_EVENTS * this.#scale || this.#bytes >= MOST_BYTES * this.#scale;
    if (this.isCut) return;
    this.events.push(event);
    if ("bytes" in event) this.#bytes += event.bytes.length;
  }
}
