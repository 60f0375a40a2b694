import { roles, type Wiring } from "@lcdkit/capture";
import { type Recording as PinRecording, TAP_WIDTH } from "@lcdkit/capture/pins";
import type { Mark, PinChannel, PinFrame, PinOverview, PinRequest } from "./messages.js";
import { PinStore } from "./pin-store.js";
import type { Recording } from "./recording.js";
import { WordFinder } from "./word-marks.js";

/** About 600 MB, or 100 full frames of a colour display. */
const MOST_CHANGES = 50_000_000;
/** A byte has some twenty changes, and needs about as many pixels for its label. */
const MOST_CHANGES_A_COLUMN_FOR_BYTES = 2;
/** Commands that lie closer than this are drawn as one. */
const NARROWEST_COMMAND = 4;

/** The pins of one capture, with the bytes and commands that were decoded from them. */
export class PinScope {
  readonly overview: PinOverview;
  readonly #store: PinStore;
  readonly #words: WordFinder | undefined;

  private constructor(store: PinStore, overview: PinOverview, wiring: Wiring | undefined) {
    const masks = Object.fromEntries(overview.channels.map(({ role, mask }) => [role, mask]));
    this.overview = overview;
    this.#store = store;
    this.#words = wiring && new WordFinder(store, wiring.interface, masks);
  }

  /** Reads the capture once more, for all of its channels. The channels of the bus come first. */
  static async read(pins: PinRecording, wiring?: Wiring): Promise<PinScope> {
    const named = pins.names.map((name, index) => ({
      name,
      index,
      role: roles.find((role) => wiring?.channels[role] === name),
    }));
    const shown = named.toSorted((a, b) => Number(!a.role) - Number(!b.role)).slice(0, TAP_WIDTH);
    const { masks, blocks } = pins.tap(shown.map(({ index }) => index));
    const usedBits = masks.reduce((all, mask) => all | mask, 0);
    const store = new PinStore(usedBits);
    let until = 0;
    for await (const block of blocks) {
      store.add(block, pins.tick);
      until = block.until * pins.tick;
      if (store.length > MOST_CHANGES) break;
    }
    const from = store.timeAt(0);
    const to = Math.max(until, store.timeAt(store.length - 1), from + pins.tick);
    const [moving = 0] = store.columns(from, to + pins.tick, 1).changed;
    // A board has many pins that never move.
    const channels: PinChannel[] = shown
      .map(({ name, role }, at) => ({ name, role, mask: masks[at] ?? 0 }))
      .filter(({ role, mask }) => role || mask & moving || shown.length <= 8);
    const isCut = store.length > MOST_CHANGES;
    return new PinScope(store, { file: pins.source.name, channels, from, to, isCut }, wiring);
  }

  /** A stretch of time that shows some dozens of changes on each side of these two. */
  around(from: number, to: number, changes: number): [from: number, to: number] {
    const store = this.#store;
    const start = store.timeAt(Math.max(0, store.indexAt(from) - changes));
    const end = store.timeAt(Math.min(store.length - 1, store.indexAt(to) + changes));
    // A long pause on one side must not squeeze the other.
    const [before, after] = [from - start, end - to].map((side) =>
      side > 0 ? side : Number.POSITIVE_INFINITY,
    );
    const margin = Math.min(before ?? 0, after ?? 0, this.overview.to - this.overview.from);
    const room = Math.max(margin, (to - from) / 4);
    return [from - room, to + room];
  }

  frame({ from, to, columns }: PinRequest, traffic: Recording | undefined): PinFrame {
    const changes = this.#store.indexAt(to) - this.#store.indexAt(from);
    const showsBytes = changes <= columns * MOST_CHANGES_A_COLUMN_FOR_BYTES;
    return {
      from,
      to,
      columns,
      ...this.#store.columns(from, to, columns),
      bytes: traffic && showsBytes ? this.#bytes(traffic, from, to) : undefined,
      commands: traffic ? this.#commands(traffic, from, to, ((to - from) * NARROWEST_COMMAND) / columns) : [],
    };
  }

  #bytes({ tape }: Recording, from: number, to: number): Mark[] {
    const words = this.#words;
    if (!words) return [];
    return tape
      .between(this.overview.file, from, to)
      .flatMap((index) => words.marksOf(tape.at(index), tape.timeAt(index), from, to));
  }

  #commands({ rows }: Recording, from: number, to: number, narrowest: number): Mark[] {
    const { file } = this.overview;
    const store = this.#store;
    const startOf = (row: number): number => {
      const { kind, time, file: own } = row < rows.length ? rows.entry(row) : { kind: "", time: 0, file: "" };
      if (own !== file || time === undefined) return Number.POSITIVE_INFINITY;
      return kind === "event" ? time : (this.#words?.startOf(time) ?? time);
    };
    const marks: Mark[] = [];
    for (let row = Math.max(0, rows.rowAt({ file, time: from })); startOf(row) <= to; ) {
      const start = startOf(row);
      // The last command that begins here may be a long one, which gets a box of its own.
      const last = Math.max(row, rows.rowAt({ file, time: start + narrowest }) - 1);
      const { name, mnemonic, kind } = rows.entry(row);
      const end =
        kind === "event" && last === row ? start : store.timeAt(store.indexAt(startOf(last + 1)) - 1);
      const text = last > row ? `${last - row + 1} commands` : mnemonic ? `${name} (${mnemonic})` : name;
      marks.push({
        from: start,
        to: Math.max(start, end),
        text,
        kind: kind === "fault" ? "fault" : "command",
        step: row + 1,
      });
      row = last + 1;
    }
    return marks;
  }
}
