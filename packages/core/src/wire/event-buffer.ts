import { type BusEvent, noBytes, type Place, type WireFault } from "../bus.js";
import type { WireOptions } from "./options.js";

export type ByteKind = "command" | "data" | "spi" | "i2c-write";

/** Less time than this is carried over to a later `wait`, so that waits do not flood the traffic. */
const SHORTEST_WAIT = 0.5e-3;
const SLAB = 2 ** 14;

/** Gathers decoded bytes into events, and keeps the chip's time in step with the wire's. */
export class EventBuffer {
  /** While the chip is held in reset, it takes nothing. */
  muted = false;
  /** Bytes decoded so far. */
  words = 0;
  /** The tick of the first. */
  firstWordAt = Number.NaN;
  /** The open run of bytes ends at `end`; its last byte came at `wordTime`. */
  slab = new Uint8Array(SLAB);
  end = 0;
  wordTime = Number.NaN;
  /** In ticks. */
  readonly shortestWait: number;
  readonly #sink: WireOptions["sink"];
  readonly #file: string | undefined;
  readonly #tick: number;
  readonly #eager: boolean;
  /** How many more times each fault happened than has been passed on. */
  readonly #repeats = new Map<string, { fault: WireFault; at: Place | undefined; count: number }>();
  /** Bytes that came while the chip was in reset, and have not been reported. */
  #lost = 0;
  #firstLostAt = Number.NaN;
  #start = 0;
  #kind: ByteKind = "data";
  #runTime = 0;
  #waitedUntil = Number.NaN;

  constructor({
    sink,
    file,
    tick = 1,
    eager = false,
  }: Pick<WireOptions, "sink" | "file" | "tick" | "eager">) {
    this.#sink = sink;
    this.#file = file;
    this.#tick = tick;
    this.shortestWait = SHORTEST_WAIT / tick;
    this.#eager = eager;
  }

  byte(kind: ByteKind, value: number, time: number): void {
    if (this.words++ === 0) this.firstWordAt = time;
    if (this.muted) {
      if (this.#lost++ === 0) this.#firstLostAt = time;
      return;
    }
    const paused = time - this.wordTime >= this.shortestWait;
    if (paused || kind !== this.#kind || this.end === SLAB) this.flush();
    if (this.#start === this.end) {
      if (paused || kind === "command") this.catchUp(time);
      this.#kind = kind;
      this.#runTime = time;
    }
    this.wordTime = time;
    this.slab[this.end++] = value;
    if (this.#eager) this.flush();
  }

  /** How many more bytes of this kind may be stored straight into `slab`, from `end` on. */
  roomFor(kind: ByteKind): number {
    return kind === this.#kind && this.#start < this.end ? SLAB - this.end : 0;
  }

  /** Takes in bytes that were stored so, the last of them at `time`. */
  extend(count: number, time: number): void {
    this.end += count;
    this.words += count;
    this.wordTime = time;
  }

  flush(): void {
    if (this.#start === this.end) return;
    const bytes = this.slab.subarray(this.#start, this.end);
    if (this.end === SLAB) {
      this.slab = new Uint8Array(SLAB);
      this.end = 0;
    }
    this.#start = this.end;
    this.#sink({ kind: this.#kind, bytes, at: this.placeOf(this.#runTime) });
  }

  /** Passes an event on after the bytes before it, and gives the chip's answer if the sink returns it. */
  event(event: BusEvent): Uint8Array {
    if (this.muted) return noBytes;
    this.flush();
    const answer = this.#sink(event);
    return answer instanceof Uint8Array ? answer : noBytes;
  }

  /** Lets the time up to here pass, if enough of it has gathered. */
  catchUp(time: number): void {
    if (Number.isNaN(this.#waitedUntil)) this.#waitedUntil = time;
    this.wordTime = time;
    if (!(time - this.#waitedUntil >= this.shortestWait)) return;
    this.flush();
    const seconds = (time - this.#waitedUntil) * this.#tick;
    this.#sink({ kind: "wait", seconds, at: this.placeOf(this.#waitedUntil) });
    this.#waitedUntil = time;
  }

  /** Counts a fault that has been reported before. False means that it is new, and needs `fault`. */
  repeated(subject: string): boolean {
    const known = this.#repeats.get(subject);
    if (known) known.count++;
    return known !== undefined;
  }

  fault(fault: WireFault, time: number): void {
    const at = this.placeOf(time);
    this.flush();
    this.#repeats.set(fault.subject, { fault, at, count: 0 });
    this.#sink({ kind: "fault", fault, at });
  }

  reportLost(): void {
    if (this.#lost > 0) this.fault({ ...sentInReset, count: this.#lost }, this.#firstLostAt);
    this.#lost = 0;
  }

  flushFaults(): void {
    for (const repeats of this.#repeats.values()) {
      const { fault, at, count } = repeats;
      if (count > 0) this.#sink({ kind: "fault", fault: { ...fault, count }, at });
      repeats.count = 0;
    }
  }

  placeOf(time: number): Place | undefined {
    if (Number.isNaN(time)) return undefined;
    return this.#file === undefined
      ? { time: time * this.#tick }
      : { file: this.#file, time: time * this.#tick };
  }
}

const sentInReset: WireFault = {
  code: "timing",
  subject: "in-reset",
  message: "A byte was sent while the reset pin was low, so the chip ignored it.",
  hint: "Take the reset pin high, and wait, before the first command.",
  undo: { reset: "ignored" },
};
