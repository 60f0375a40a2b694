import type { BusEvent } from "@lcdkit/core";

/** Room for a start-up and several frames of the largest chip. Every experiment plays this much at most. */
const MOST_EVENTS = 16_384;
const MOST_BYTES = 512 * 1024;
/** Room for two colour frames from a host that raises chip select after every byte. */
const MOST_PIECES_JOINED = 128 * 1024;
/** The first bytes of a run stay in their pieces, because those show where a monochrome frame begins. */
const BYTES_LEFT_APART = 2048;
const LONGEST_PIECE_JOINED = 16;
const JOINED_LENGTH = 4096;

/** An event of the tape that short pieces of data are added to. */
interface Joint {
  readonly index: number;
  readonly buffer: Uint8Array;
  length: number;
}

/**
 * The opening of some traffic, with no byte left out of it. Deep inside a run of data, no chip minds
 * how the host cuts it up, so short pieces are joined there.
 */
export class Tape {
  readonly events: BusEvent[] = [];
  /** More traffic came than the tape holds. */
  isCut = false;
  readonly #scale: number;
  #piecesLeft: number;
  #bytes = 0;
  #runLength = 0;
  #joint: Joint | undefined;

  /** It has room for `scale` times the usual amount. */
  constructor(scale: number = 1, piecesJoined: number = MOST_PIECES_JOINED * scale) {
    this.#scale = scale;
    this.#piecesLeft = piecesJoined;
  }

  add(event: BusEvent): void {
    this.isCut ||= this.events.length >= MOST_EVENTS * this.#scale || this.#bytes >= MOST_BYTES * this.#scale;
    if (this.isCut) return;
    if ("bytes" in event) this.#bytes += event.bytes.length;
    if (event.kind === "data") {
      this.#addData(event);
      return;
    }
    if (event.kind !== "deselect" && event.kind !== "wait") [this.#runLength, this.#joint] = [0, undefined];
    this.events.push(event);
  }

  #addData(event: Extract<BusEvent, { kind: "data" }>): void {
    const { events } = this;
    const { bytes } = event;
    const isJoined =
      this.#runLength >= BYTES_LEFT_APART && bytes.length < LONGEST_PIECE_JOINED && this.#piecesLeft-- > 0;
    this.#runLength += bytes.length;
    if (!isJoined) {
      this.#joint = undefined;
      events.push(event);
      return;
    }
    if (!this.#joint || this.#joint.length + bytes.length > JOINED_LENGTH)
      this.#joint = { index: events.push(event) - 1, buffer: new Uint8Array(JOINED_LENGTH), length: 0 };
    const joint = this.#joint;
    joint.buffer.set(bytes, joint.length);
    joint.length += bytes.length;
    const [first, ...pauses] = events.splice(joint.index);
    const seconds = pauses.reduce((sum, pause) => sum + (pause.kind === "wait" ? pause.seconds : 0), 0);
    events.push({ kind: "data", bytes: joint.buffer.subarray(0, joint.length), at: first?.at });
    if (seconds > 0) events.push({ kind: "wait", seconds });
  }
}
