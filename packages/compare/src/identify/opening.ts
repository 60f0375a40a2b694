import type { BusEvent } from "@lcdkit/core";

const MOST_EVENTS = 8192;
const MOST_BYTES = 64 * 1024;
const LONGEST_RUN = 1024;

/** The start of some traffic: enough to tell chips apart, in bounded memory. */
export class Opening {
  readonly events: BusEvent[] = [];
  #bytes = 0;
  #dataRun = 0;

  get isFull(): boolean {
    return this.events.length >= MOST_EVENTS || this.#bytes >= MOST_BYTES;
  }

  add(event: BusEvent): void {
    if (this.isFull || event.kind === "fault") return;
    if (event.kind === "command" || event.kind === "reset") this.#dataRun = 0;
    // The rest of a long run of pixels says nothing new, and would crowd out the commands after it.
    if (this.#dataRun > LONGEST_RUN) return;
    if (!("bytes" in event)) {
      this.events.push(event);
      return;
    }
    const room = event.kind === "data" ? LONGEST_RUN + 1 - this.#dataRun : MOST_BYTES - this.#bytes;
    const bytes = event.bytes.slice(0, room);
    if (event.kind === "data") this.#dataRun += bytes.length;
    this.#bytes += bytes.length;
    this.events.push({ ...event, bytes });
  }
}
