import type { BusEvent, Chip } from "@lcdkit/core";
import { type Board, portPins } from "./board.js";

type ByteKind = "command" | "data" | "i2c-write";

/** Less time than this is left to gather. */
const SHORTEST_WAIT = 0.4e-3;

/** Hands a chip its bytes in runs, which costs far less than a call for each, and keeps its time in step. */
export class ByteQueue {
  readonly #board: Board;
  readonly #chip: Chip;
  readonly #bytes = new Uint8Array(4096);
  #count = 0;
  #kind: ByteKind = "data";
  #inReset = false;

  /** It also wires the reset pin. */
  constructor(board: Board, chip: Chip) {
    this.#board = board;
    this.#chip = chip;
    board.port.addListener((value) => {
      const low = !((value >> portPins.reset) & 1);
      if (this.#inReset && !low) this.send({ kind: "reset" });
      this.#inReset = low;
    });
  }

  push(kind: ByteKind, byte: number): void {
    if (this.#inReset) return;
    if (kind !== this.#kind || this.#count === this.#bytes.length) this.flush();
    this.#kind = kind;
    this.#bytes[this.#count++] = byte;
  }

  /** Sends an event after the bytes before it, and gives the chip's answer. */
  send(event: BusEvent): Uint8Array {
    this.flush();
    const seconds = this.#board.seconds - this.#chip.time;
    if (seconds >= SHORTEST_WAIT) this.#chip.send({ kind: "wait", seconds });
    return this.#chip.send(event);
  }

  flush(): void {
    if (this.#count === 0) return;
    // A copy, because an event owns its bytes.
    const bytes = this.#bytes.slice(0, this.#count);
    this.#count = 0;
    this.#chip.send({ kind: this.#kind, bytes, at: { time: this.#board.seconds } });
  }
}
