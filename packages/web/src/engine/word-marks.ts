import type { Role } from "@lcdkit/capture";
import { type BusEvent, hex, type InterfaceName } from "@lcdkit/core";
import type { Mark } from "./messages.js";
import type { PinStore } from "./pin-store.js";

type Masks = Readonly<Partial<Record<Role, number>>>;

/** A run of bytes has the time at which its first byte was taken. The later ones are found by counting clocks. */
export class WordFinder {
  readonly #pins: PinStore;
  /** Whether the chip takes a bit, or on a parallel bus a byte, between these two levels. */
  readonly #takes: (before: number, after: number) => boolean;
  readonly #clocksInWord: number;
  /** With the acknowledge clock of I2C. */
  readonly #clocksBetweenWords: number;

  constructor(pins: PinStore, name: InterfaceName, { clk, scl, wr = 0, e = 0, cs = 0 }: Masks) {
    const clock = clk ?? scl;
    const isWriting = (levels: number): boolean => (levels & (cs | wr)) === 0 && (levels & e) === e;
    this.#pins = pins;
    this.#takes = clock
      ? (before, after) => (~before & after & clock) !== 0
      : (before, after) => isWriting(before) && !isWriting(after);
    this.#clocksInWord = clock ? (name === "serial9" ? 9 : 8) : 1;
    this.#clocksBetweenWords = name === "i2c" ? 9 : this.#clocksInWord;
  }

  /** When the word that was taken at this time began: half a period before its first clock, or with its strobe. */
  startOf(time: number): number {
    const pins = this.#pins;
    const first = this.#step(pins.indexAt(time), 1 - this.#clocksInWord);
    const before = pins.timeAt(Math.max(0, first - 1));
    if (this.#clocksInWord === 1) return before;
    return pins.timeAt(first) - (time - pins.timeAt(first)) / (2 * (this.#clocksInWord - 1));
  }

  /** The words of an event that lie between two times. */
  marksOf(event: BusEvent, time: number, from: number, to: number): Mark[] {
    const pins = this.#pins;
    let index = pins.indexAt(time);
    if (event.kind === "i2c-start") {
      const text = `${hex(event.address)} ${event.read ? "read" : "write"}`;
      return [{ from: time, to: pins.timeAt(this.#step(index, this.#clocksInWord)), text, kind: "command" }];
    }
    const bytes = "bytes" in event ? event.bytes : ("answer" in event && event.answer) || [];
    const kind = event.kind === "command" ? "command" : "bytes" in event ? "data" : "answer";
    const marks: Mark[] = [];
    for (const byte of bytes) {
      const end = pins.timeAt(index);
      if (end >= from) marks.push({ from: this.startOf(end), to: end, text: hex(byte), kind });
      if (end > to) break;
      index = this.#step(index, this.#clocksBetweenWords);
    }
    return marks;
  }

  /** The change that lies so many clocks after this one, or before it. */
  #step(start: number, clocks: number): number {
    const pins = this.#pins;
    const direction = Math.sign(clocks);
    let index = start;
    for (
      let left = Math.abs(clocks);
      left > 0 && index + direction > 0 && index + direction < pins.length;
    ) {
      index += direction;
      if (this.#takes(pins.levelsAt(index - 1), pins.levelsAt(index))) left--;
    }
    return index;
  }
}
