import { type BusEvent, type Chip, concatBytes, InputError, type Snapshot } from "@lcdkit/core";
import { hasPayload } from "@lcdkit/core/codec";
import { Listing, type Session } from "@lcdkit/replay";
import { Checkpoints } from "./checkpoints.js";
import { type Moment, Rows } from "./rows.js";
import { Tape } from "./tape.js";

/** What a browser tab can hold with room to spare. */
const limits = { rows: 10_000_000, events: 40_000_000, bytes: 512 * 2 ** 20 } as const;

/** More than any whole frame. */
const LONGEST_PAYLOAD = 2 ** 17;

/**
 * Keeps a session's traffic as it is played, so that the chip can be shown as it was at any step.
 * Step 0 is before all traffic, and step n is after the nth row of the listing.
 */
export class Recording {
  readonly tape = new Tape();
  readonly rows = new Rows();
  readonly checkpoints: Checkpoints;
  readonly #listing: Listing;
  /** Plays the tape. It only ever stands between two events. */
  readonly #player: Chip;
  #played = 0;
  /** Shows a moment inside an event. */
  readonly #still: Chip;
  #shown: { readonly step: number; readonly chip: Chip } | undefined;
  /** Records so far of the event that is being recorded. */
  #records = 0;
  #lastRecord: Moment = { events: 0, records: 0 };
  #lastEvent: Moment = this.#lastRecord;

  constructor({ chip, definition }: Pick<Session, "chip" | "definition">, checkpointStep?: number) {
    this.checkpoints = new Checkpoints(chip, checkpointStep);
    this.#player = definition.create(chip.options);
    this.#still = definition.create(chip.options);
    this.#listing = new Listing(chip, (entry) => {
      requireWithin(this.rows.length, limits.rows, "10 million commands");
      this.rows.add(entry, entry.kind === "event" ? this.#lastEvent : this.#lastRecord);
    });
    // The listing holds an entry back until the next begins. It hears of that first, while this is unchanged.
    chip.listen(() => {
      this.#lastRecord = this.#lastEvent = { events: this.tape.length, records: ++this.#records };
    });
  }

  /** Pass this as the session's `onEvent`, and call `end` at the end. */
  event(event: BusEvent, answer: Uint8Array): void {
    requireWithin(this.tape.length, limits.events, "40 million bus events");
    requireWithin(this.tape.byteCount, limits.bytes, "512 MiB of traffic");
    this.tape.add(event);
    this.checkpoints.passed(event, this.#records);
    const after = { events: this.tape.length, records: 0 };
    if (this.#records > 0) this.#lastRecord = after;
    this.#records = 0;
    // A wait that is still held back must not take on the effect of a reset that follows it.
    if (event.kind === "reset") this.#listing.end();
    this.#lastEvent = after;
    this.#listing.event(event, answer);
  }

  end(): void {
    this.#listing.end();
  }

  /** The chip at a step. It stays so until the next call, and must only be looked at. */
  chipAt(step: number): Chip {
    if (this.#shown?.step !== step) this.#shown = { step, chip: this.#seek(this.#momentOf(step)) };
    return this.#shown.chip;
  }

  /** The data bytes of the command that leads to a step, which are found by playing it again. */
  payloadAt(step: number): Uint8Array {
    const { index } = this.rows.entry(step - 1);
    // Playing starts where the command before ended, whatever events are listed between the two.
    const start = this.#momentOf(this.rows.rowOfCommand((index ?? 0) - 1) + 1).events;
    const player = this.#seek({ events: index ? start : 0, records: 0 });
    const parts: Uint8Array[] = [];
    let [length, isOver] = [0, false];
    const stopListening = player.listen((record) => {
      isOver = record.index > (index ?? -1);
      if (record.index !== index || !hasPayload(record.command)) return;
      parts.push(record.command.data);
      length += record.command.data.length;
    });
    while (!isOver && length < LONGEST_PAYLOAD && this.#played < this.tape.length)
      player.send(this.tape.at(this.#played++));
    stopListening();
    this.#shown = undefined;
    return concatBytes(parts).slice(0, LONGEST_PAYLOAD);
  }

  #momentOf(step: number): Moment {
    if (step <= 0) return { events: 0, records: 0 };
    return step >= this.rows.length ? { events: this.tape.length, records: 0 } : this.rows.moment(step - 1);
  }

  #seek({ events, records }: Moment): Chip {
    const player = this.#player;
    const checkpoint = this.checkpoints.before(events);
    if (this.#played > events || this.#played < checkpoint.events) {
      player.restore(checkpoint.snapshot);
      this.#played = checkpoint.events;
    }
    while (this.#played < events) player.send(this.tape.at(this.#played++));
    if (records === 0) return player;

    // An event cannot be stopped halfway, so the chip is copied as the wanted command passes.
    let left = records;
    let snapshot: Snapshot | undefined;
    const stopListening = player.listen(() => {
      if (--left === 0) snapshot = player.snapshot();
    });
    player.send(this.tape.at(this.#played++));
    stopListening();
    this.#still.restore(snapshot ?? player.snapshot());
    return this.#still;
  }
}

function requireWithin(count: number, limit: number, words: string): void {
  if (count < limit) return;
  throw new InputError(`This is more than the workbench's limit of ${words}. "lcdkit replay" takes it.`);
}
