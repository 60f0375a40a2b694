import type { EventBuffer } from "./event-buffer.js";

/** An answer that never moves is passed on after this many bytes. */
const MOST_HELD = 64;

/**
 * A serial chip's answer as a capture shows it. It may come on a line of its own, or on the data
 * line. A data line that never moves is only the host resting, so bytes are held until that is known.
 */
export class SerialAnswer {
  readonly #events: EventBuffer;
  readonly #answerMask: number;
  readonly #dataMask: number;
  #held: { onAnswerLine: number; onDataLine: number; time: number }[] = [];
  #onAnswerLine = 0;
  #onDataLine = 0;
  /** The pins that have been seen high, and low, in any answer. */
  #seenHigh = 0;
  #seenLow = 0;

  constructor(events: EventBuffer, answerMask: number, dataMask: number) {
    this.#events = events;
    this.#answerMask = answerMask;
    this.#dataMask = dataMask;
  }

  takeBit(levels: number): void {
    this.#onAnswerLine = (this.#onAnswerLine << 1) | (levels & this.#answerMask ? 1 : 0);
    this.#onDataLine = (this.#onDataLine << 1) | (levels & this.#dataMask ? 1 : 0);
    this.#seenHigh |= levels;
    this.#seenLow |= ~levels;
  }

  endByte(time: number): void {
    const held = this.#held.push({ onAnswerLine: this.#onAnswerLine, onDataLine: this.#onDataLine, time });
    if (held === MOST_HELD) this.flush();
  }

  flush(): void {
    if (this.#held.length === 0) return;
    const moved = this.#seenHigh & this.#seenLow;
    const isShared = !(moved & this.#answerMask) && moved & this.#dataMask;
    for (const { onAnswerLine, onDataLine, time } of this.#held.splice(0)) {
      const isProbed = isShared || this.#answerMask;
      this.#events.event({
        kind: "read",
        count: 1,
        ...(isProbed ? { answer: Uint8Array.of(isShared ? onDataLine : onAnswerLine) } : {}),
        at: this.#events.placeOf(time),
      });
    }
  }
}
