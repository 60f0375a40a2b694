import type { BusEvent, WireFault } from "@lcdkit/core";
import { BytePool, Column } from "./storage.js";

// biome-ignore format: one list
const kinds = [
  "command", "data", "spi", "i2c-write", "read", "i2c-read", "wait", "i2c-start", "fault", "reset", "deselect", "i2c-stop",
] as const satisfies readonly BusEvent["kind"][];

/** Bus events without their places, packed so that any stretch can be played again. */
export class Tape {
  readonly #kinds = new Column(Uint8Array);
  /** Where the bytes are, or the event's one number. */
  readonly #values = new Column(Float64Array);
  readonly #lengths = new Column(Uint32Array);
  readonly #pool = new BytePool();
  readonly #faults: WireFault[] = [];

  get length(): number {
    return this.#kinds.length;
  }

  get byteCount(): number {
    return this.#pool.size;
  }

  add(event: BusEvent): void {
    this.#kinds.push(kinds.indexOf(event.kind));
    this.#values.push(this.#valueOf(event));
    this.#lengths.push("bytes" in event ? event.bytes.length : 0);
  }

  at(index: number): BusEvent {
    const kind = kinds[this.#kinds.at(index)] ?? "deselect";
    const value = this.#values.at(index);
    switch (kind) {
      case "command":
      case "data":
      case "spi":
      case "i2c-write":
        return { kind, bytes: this.#pool.get(value, this.#lengths.at(index)) };
      case "read":
      case "i2c-read":
        return { kind, count: value };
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
