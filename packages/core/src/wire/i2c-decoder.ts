import { isMasterCode } from "../bus.js";
import type { WireOptions } from "./options.js";
import { SpikeFilter } from "./spike-filter.js";
import { Timing } from "./timing.js";
import { Unanswered } from "./unanswered.js";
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
  readonly #filter: SpikeFilter | undefined;
  readonly #unanswered: Unanswered | undefined;
  #address = 0;
  /** Whether the wire showed an acknowledge for it. Undefined until its ninth clock. */
  #answered: boolean | undefined;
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
    // A chip that drives SDA cannot wait to see whether an edge was a spike.
    if (this.timing.spike > 0 && !this.drives)
      this.#filter = new SpikeFilter(this.#clockMask, this.#dataMask, (levels, time) =>
        super.change(levels, time),
      );
    if (!this.drives && !options.change?.acknowledged) this.#unanswered = new Unanswered();
  }

  override begin(levels: number, time: number): void {
    super.begin(levels, time);
    this.#filter?.begin(levels);
  }

  override change(levels: number, time: number): void {
    if (this.#filter) {
      this.#filter.width = this.timing.spike;
      this.#filter.change(levels, time);
    } else super.change(levels, time);
  }

  override flush(time?: number): void {
    this.#filter?.release(Number.POSITIVE_INFINITY);
    super.flush(time);
  }

  override conclude(): void {
    super.conclude();
    const fault = this.#unanswered?.fault((address) => this.chip?.acknowledges(address, false) ?? false);
    if (fault) this.events.fault(fault, this.#unanswered?.firstAt ?? 0);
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
      this.timing.limits.dataHold.check(this.#fellAt, time);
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

  #start(time: number): void {
    this.clocked(time);
    if (this.#highSpeedNext) this.timing = this.#highSpeedTiming;
    if (this.#phase === "idle") this.timing.limits.busFree.check(this.#stoppedAt, time);
    else this.timing.limits.startSetup.check(this.#roseAt, time);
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
    this.timing.limits.stopSetup.check(this.#roseAt, time);
    this.#endWord("A STOP came", time);
    if (this.#open) this.events.event({ kind: "i2c-stop", at: this.events.placeOf(time) });
    this.#open = false;
    this.#stoppedAt = time;
    this.restart();
  }

  /** A START or STOP has a rising clock edge of its own, which is no bit. */
  #endWord(cause: string, time: number): void {
    if (this.#phase !== "idle") this.frames++;
    if (this.#answered === false && this.#bytes === 0)
      this.#unanswered?.stopped(this.#address, this.#startedAt);
    this.#answered = undefined;
    if (this.#bits > 1 && (this.#phase === "address" || this.#phase === "write")) {
      const hint = "Change SDA only while SCL is low, and give each byte nine clocks before a START or STOP.";
      this.blame("word", this.#shortestPulse, time);
      this.brokenWord(cause, this.#bits - 1, 8, { hint }, time);
    }
    this.#shortestPulse = Number.POSITIVE_INFINITY;
  }

  #rise(bit: boolean, time: number): void {
    const { timing } = this;
    const low = time - this.#fellAt;
    timing.limits.clockPeriod.check(this.#roseAt, time);
    timing.limits.clockLow.check(this.#fellAt, time);
    if (low < this.#shortestPulse) this.#shortestPulse = low;
    this.#roseAt = time;
    if (this.#bits === 8) {
      this.#answered ??= !bit;
      // An address is reached if it is acknowledged, or if the host sends a byte all the same.
      if (this.#bytes === (this.#answered ? 0 : 1)) this.#unanswered?.reached(this.#address);
      if (this.#phase === "read" && bit && this.#bytes > 0) this.#phase = "ignoring";
      this.#word = this.#bits = 0;
      return;
    }
    if (this.#phase !== "read") timing.limits.dataSetup.check(this.#dataChangedAt, time);
    this.#word = (this.#word << 1) | (bit ? 1 : 0);
    if (++this.#bits === 8) this.#takeByte(this.#word, time);
  }

  #fall(time: number): void {
    const high = time - this.#roseAt;
    if (this.#roseAt === NEVER) this.timing.limits.startHold.check(this.#startedAt, time);
    this.timing.limits.clockHigh.check(this.#roseAt, time);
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
      this.#address = address;
      this.#highSpeedNext ||= isMasterCode(address);
      this.#addressed = this.drives && !events.muted && (this.chip?.acknowledges(address, read) ?? false);
      this.#acknowledging = this.#addressed;
      this.#phase = isMasterCode(address) ? "ignoring" : read ? "read" : "write";
      return;
    }
    this.#bytes++;
    this.#acknowledging = this.#addressed && this.#phase === "write";
    if (this.#phase === "read" && !this.drives)
      this.#read(time, this.showsAnswers && this.#answered ? byte : undefined);
    if (this.#phase !== "write") return;
    events.byte("i2c-write", byte, time);
    if (this.chip && this.#bytes <= SINGLE_BYTES) events.flush();
  }

  #read(time: number, onWire?: number): number {
    const answer = onWire === undefined ? {} : { answer: Uint8Array.of(onWire) };
    return (
      this.events.event({ kind: "i2c-read", count: 1, ...answer, at: this.events.placeOf(time) })[0] ?? 0xff
    );
  }
}
