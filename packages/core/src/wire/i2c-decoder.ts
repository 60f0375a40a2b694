import { isMasterCode } from "../bus.js";
import type { WireOptions } from "./options.js";
import { Timing } from "./timing.js";
import { NEVER, WireDecoder } from "./wire-decoder.js";

/** `ignoring`: the host has refused a byte of answer, and only a STOP or START can follow. */
type Phase = "idle" | "address" | "write" | "read" | "ignoring";

/** Commands come early in a transfer; passing those bytes on singly gives each its own time. */
const SINGLE_BYTES = 32;

/** I2C with 7-bit addresses. Bytes count whether or not they were acknowledged: modules often leave SDAOUT open. */
export class I2cDecoder extends WireDecoder {
  readonly #clockMask: number;
  readonly #dataMask: number;
  readonly #fastTiming: Timing;
  readonly #highSpeedTiming: Timing;
  #phase: Phase = "idle";
  /** Whether any address has been passed on since the last STOP. */
  #open = false;
  /** Whether the chip took the address. */
  #addressed = false;
  #acknowledging = false;
  #highSpeedNext = false;
  #word = 0;
  #bits = 0;
  #bytes = 0;
  #answer = 0xff;
  #roseAt = NEVER;
  #fellAt = NEVER;
  #shortestPulse = Number.POSITIVE_INFINITY;
  #dataChangedAt = NEVER;
  #startedAt = NEVER;
  #stoppedAt = NEVER;

  constructor(options: WireOptions) {
    super(options);
    this.#clockMask = options.masks.scl ?? 0;
    this.#dataMask = options.masks.sda ?? 0;
    this.#fastTiming = this.timing;
    const limits = options.chip?.spec.interfaces.i2c?.highSpeedTiming;
    this.#highSpeedTiming = limits ? new Timing(limits, options, this.events) : this.timing;
  }

  protected step(levels: number, changed: number, time: number): void {
    const clockHigh = (levels & this.#clockMask) !== 0;
    const dataHigh = (levels & this.#dataMask) !== 0;
    const dataChanged = (changed & this.#dataMask) !== 0;
    if (changed & this.#clockMask && this.#phase !== "idle") {
      if (dataChanged) this.#dataChangedAt = time;
      if (clockHigh) this.#rise(dataHigh, time);
      else this.#fall(time);
    } else if (dataChanged && !clockHigh) {
      this.#check("dataHold", this.#fellAt, time);
      this.#dataChangedAt = time;
    } else if (dataChanged) {
      if (dataHigh) this.#stop(time);
      else this.#start(time);
    }
  }

  protected restart(): void {
    this.#phase = "idle";
    this.#word = this.#bits = 0;
    this.#addressed = this.#acknowledging = this.#highSpeedNext = false;
    this.#roseAt = this.#fellAt = NEVER;
    this.timing = this.#fastTiming;
    this.output = undefined;
  }

  #check(limit: keyof Timing["below"], since: number, time: number): void {
    if (time - since < this.timing.below[limit]) this.timing.broken(limit, time - since, time);
  }

  #start(time: number): void {
    if (this.#highSpeedNext) this.timing = this.#highSpeedTiming;
    if (this.#phase === "idle") this.#check("busFree", this.#stoppedAt, time);
    else this.#check("startSetup", this.#roseAt, time);
    this.#endWord("A START came", time);
    this.#phase = "address";
    this.#word = this.#bits = this.#bytes = 0;
    this.#addressed = this.#acknowledging = false;
    this.#startedAt = time;
    this.#roseAt = NEVER;
    this.output = undefined;
  }

  #stop(time: number): void {
    if (this.#phase === "idle") return;
    if (this.#highSpeedNext) this.timing = this.#highSpeedTiming;
    this.#check("stopSetup", this.#roseAt, time);
    this.#endWord("A STOP came", time);
    if (this.#open) this.events.event({ kind: "i2c-stop", at: this.events.placeOf(time) });
    this.#open = false;
    this.#stoppedAt = time;
    this.restart();
  }

  /** A START or STOP has a rising clock edge of its own, which is no bit. */
  #endWord(cause: string, time: number): void {
    if (this.#phase !== "idle") this.frames++;
    if (this.#bits > 1 && (this.#phase === "address" || this.#phase === "write")) {
      const hint = "Change SDA only while SCL is low, and give each byte nine clocks before a START or STOP.";
      this.blame("word", this.#shortestPulse, time);
      this.brokenWord(cause, this.#bits - 1, 8, hint, time);
    }
    this.#shortestPulse = Number.POSITIVE_INFINITY;
  }

  #rise(bit: boolean, time: number): void {
    const { timing } = this;
    const period = time - this.#roseAt;
    const low = time - this.#fellAt;
    if (period < timing.below.clockPeriod) timing.broken("clockPeriod", period, time);
    if (low < timing.below.clockLow) timing.broken("clockLow", low, time);
    if (low < this.#shortestPulse) this.#shortestPulse = low;
    this.#roseAt = time;
    if (this.#bits === 8) {
      if (this.#phase === "read" && bit && this.#bytes > 0) this.#phase = "ignoring";
      this.#word = this.#bits = 0;
      return;
    }
    const settled = time - this.#dataChangedAt;
    if (settled < timing.below.dataSetup && this.#phase !== "read") timing.broken("dataSetup", settled, time);
    this.#word = (this.#word << 1) | (bit ? 1 : 0);
    if (++this.#bits === 8) this.#takeByte(this.#word, time);
  }

  #fall(time: number): void {
    const high = time - this.#roseAt;
    if (this.#roseAt === NEVER) this.#check("startHold", this.#startedAt, time);
    if (high < this.timing.below.clockHigh) this.timing.broken("clockHigh", high, time);
    if (high < this.#shortestPulse) this.#shortestPulse = high;
    this.#fellAt = time;
    // Hs-mode begins once the master code's acknowledge clock is over.
    if (this.#highSpeedNext && this.#bits === 0) this.timing = this.#highSpeedTiming;
    if (this.drives) this.output = this.#pullsLow(time) ? 0 : undefined;
  }

  #pullsLow(time: number): boolean {
    if (this.#bits === 8) return this.#acknowledging;
    if (this.#phase !== "read" || !this.#addressed) return false;
    if (this.#bits === 0) this.#answer = this.#read(time);
    return ((this.#answer << this.#bits) & 0x80) === 0;
  }

  #takeByte(byte: number, time: number): void {
    const { events } = this;
    if (this.#phase === "address") {
      const [address, read] = [byte >> 1, (byte & 1) === 1];
      events.catchUp(this.#startedAt);
      events.event({ kind: "i2c-start", address, read, at: events.placeOf(this.#startedAt) });
      this.#open = true;
      this.#highSpeedNext ||= isMasterCode(address);
      this.#addressed = this.drives && !events.muted && (this.chip?.acknowledges(address, read) ?? false);
      this.#acknowledging = this.#addressed;
      this.#phase = isMasterCode(address) ? "ignoring" : read ? "read" : "write";
      return;
    }
    this.#bytes++;
    this.#acknowledging = this.#addressed && this.#phase === "write";
    if (this.#phase === "read" && !this.drives) this.#read(time);
    if (this.#phase !== "write") return;
    events.byte("i2c-write", byte, time);
    if (this.chip && this.#bytes <= SINGLE_BYTES) events.flush();
  }

  #read(time: number): number {
    return this.events.event({ kind: "i2c-read", count: 1, at: this.events.placeOf(time) })[0] ?? 0xff;
  }
}
