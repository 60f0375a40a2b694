import type { BusEvent, WireFault } from "@lcdkit/core";
import { BytePool, Column, firstIndex } from "./storage.js";

// biome-ignore format: one list
const kinds = [
  "command", "data", "spi", "i2c-write", "read", "i2c-read", "wait", "i2c-start", "fault", "reset", "deselect", "i2c-stop",
] as const satisfies readonly BusEvent["kind"][];

/** What a read may say besides its count. These bits stand above the kind. */
const [ANSWERED, HAS_LEVEL, IS_DATA] = [0x10, 0x20, 0x40];

/** Bus events, packed so that any stretch can be played again. */
export class Tape {
  readonly #kinds = new Column(Uint8Array);
  /** Where the bytes are, or the event's one number. */
  readonly #values = new Column(Float64Array);
  readonly #lengths = new Column(Uint32Array);
  readonly #times = new Column(Float64Array);
  /** The events of each capture. */
  readonly #captures = new Map<string | undefined, { first: number; end: number }>();
  readonly #pool = new BytePool();
  readonly #faults: WireFault[] = [];

  get length(): number {
    return this.#kinds.length;
  }

  get byteCount(): number {
    return this.#pool.size;
  }

  add(event: BusEvent): void {
    const answer = "answer" in event ? event.answer : undefined;
    const isData = "isData" in event ? event.isData : undefined;
    const flags = (answer ? ANSWERED : 0) | (isData === undefined ? 0 : HAS_LEVEL) | (isData ? IS_DATA : 0);
    this.#noteTime(event);
    this.#kinds.push(kinds.indexOf(event.kind) | flags);
    this.#values.push(answer ? this.#pool.add(answer) : this.#valueOf(event));
    this.#lengths.push("bytes" in event ? event.bytes.length : (answer?.length ?? 0));
  }

  timeAt(index: number): number {
    return this.#times.at(index);
  }

  /** The events of a capture that may reach into a stretch of time. */
  between(file: string, from: number, to: number): number[] {
    const { first = 0, end = 0 } = this.#captures.get(file) ?? {};
    const after = (time: number): number =>
      first + firstIndex(end - first, (index) => this.timeAt(first + index) > time);
    // A run of bytes begins before the stretch, and the time of a byte is that of its end.
    const [start, stop] = [Math.max(first, after(from) - 2), Math.min(end, after(to) + 2)];
    return Array.from({ length: stop - start }, (_, index) => start + index);
  }

  /** The event, without its place. */
  at(index: number): BusEvent {
    const flags = this.#kinds.at(index);
    const kind = kinds[flags % ANSWERED] ?? "deselect";
    const value = this.#values.at(index);
    switch (kind) {
      case "command":
      case "data":
      case "spi":
      case "i2c-write":
        return { kind, bytes: this.#pool.get(value, this.#lengths.at(index)) };
      case "read":
      case "i2c-read": {
        const answer = flags & ANSWERED ? this.#pool.get(value, this.#lengths.at(index)) : undefined;
        return {
          kind,
          count: answer?.length ?? value,
          ...(answer && { answer }),
          ...(flags & HAS_LEVEL && { isData: (flags & IS_DATA) !== 0 }),
        };
      }
      case "wait":
        return { kind, seconds: value };
      case "i2c-start":
        return { kind, address: value >> 1, read: (value & 1) === 1 };
      case "fault":
        return { kind, fault: this.#faults[value] as WireFault };
      default:
        return { kind };
    }
  }

  /** Times must rise to be searched, and waits and faults are placed where they began. */
  #noteTime({ kind, at }: BusEvent): void {
    const index = this.length;
    const isLate = (kind === "wait" || kind === "fault") && this.#captures.has(at?.file);
    this.#times.push(at?.time === undefined || isLate ? this.#times.at(index - 1) : at.time);
    if (at?.time === undefined) return;
    const capture = this.#captures.get(at.file);
    if (capture) capture.end = index + 1;
    else this.#captures.set(at.file, { first: index, end: index + 1 });
  }

  #valueOf(event: BusEvent): number {
    if ("bytes" in event) return this.#pool.add(event.bytes);
    if ("count" in event) return event.count;
    if (event.kind === "wait") return event.seconds;
    if (event.kind === "i2c-start") return event.address * 2 + Number(event.read);
    if (event.kind !== "fault") return 0;
    // A bad capture repeats one fault without end.
    const last = this.#faults.at(-1);
    if (last?.message !== event.fault.message || last.count !== event.fault.count)
      this.#faults.push(event.fault);
    return this.#faults.length - 1;
  }
}
