import type { WireOptions } from "./options.js";
import { busPins } from "./pins.js";
import { SelectedDecoder } from "./selected-decoder.js";
import { NEVER } from "./wire-decoder.js";

type Access = "write" | "read";

const limits = {
  write: { period: "clockPeriod", high: "clockHigh", low: "clockLow" },
  read: { period: "readPeriod", high: "readHigh", low: "readLow" },
} as const;

/**
 * The 8080 and 6800 buses. An access lasts while its strobe and chip select are both active, so
 * chip select may be the clock; a byte is taken as the access ends.
 */
export class ParallelDecoder extends SelectedDecoder {
  readonly #bus: readonly number[];
  readonly #busMask: number;
  readonly #motorola: boolean;
  /** WR or E. */
  readonly #strobeMask: number;
  /** RD or R/W. */
  readonly #readMask: number;
  #access: Access | undefined;
  #lastAccess: Access = "write";
  #beganAt = NEVER;
  #endedAt = NEVER;
  #readWriteChangedAt = NEVER;
  /** The end of the frame's last access, unless chip select was its clock. */
  #strobedAt = NEVER;
  /** Read strobes since the last write. */
  #reads = 0;

  constructor(options: WireOptions) {
    super(options);
    const { masks } = options;
    this.#bus = busPins.map((pin) => masks[pin] ?? 0);
    this.#busMask = this.#bus.reduce((all, mask) => all | mask, 0);
    this.#motorola = options.interface === "6800";
    this.#strobeMask = (this.#motorola ? masks.e : masks.wr) ?? 0;
    this.#readMask = (this.#motorola ? masks.rw : masks.rd) ?? 0;
  }

  protected step(levels: number, changed: number, time: number): void {
    const { timing } = this;
    const before = this.#access;
    const access = this.#accessAt(levels);
    // R/W settling late in a strobe changes the kind of access, but does not end it.
    const goesOn = before !== undefined && (this.#motorola ? access !== undefined : access === before);
    if (changed & this.#busMask) this.dataChanged(time);
    if (before && !goesOn) this.#end(before, levels, changed, time);
    if (changed & this.dataCommandMask) {
      this.dataCommandChanged(time);
      if (goesOn) timing.checkLate("dataCommandSetup", this.#beganAt, time);
    }
    if (this.#motorola && changed & this.#readMask) {
      if (goesOn) timing.checkLate("readWriteSetup", this.#beganAt, time);
      else timing.limits.readWriteHold.check(this.#endedAt, time);
      this.#readWriteChangedAt = time;
    }
    if (changed & ~levels & this.selectMask) this.select(time);
    if (access && !goesOn) this.#begin(access, changed, time);
    if (access !== before)
      this.output = this.drives && access === "read" ? this.#read(levels, time) : undefined;
    this.#access = access;
    if (changed & levels & this.selectMask) {
      this.deselect(this.#strobedAt, time);
      this.#strobedAt = NEVER;
    }
  }

  protected restart(): void {
    this.#access = undefined;
    this.#reads = 0;
  }

  override begin(levels: number, time: number): void {
    super.begin(levels, time);
    // Lines that are all low before power-up are no access.
    if (levels !== 0) this.#access = this.#accessAt(levels);
  }

  #accessAt(levels: number): Access | undefined {
    if (levels & this.selectMask) return undefined;
    if (this.#motorola)
      return ~levels & this.#strobeMask ? undefined : levels & this.#readMask ? "read" : "write";
    return ~levels & this.#strobeMask ? "write" : ~levels & this.#readMask ? "read" : undefined;
  }

  #begin(access: Access, changed: number, time: number): void {
    const { timing } = this;
    const last = limits[this.#lastAccess];
    this.clocked(time);
    timing.limits[last.period].check(this.#beganAt, time);
    if (this.#motorola) {
      timing.limits[last.low].check(this.#endedAt, time);
      timing.limits.readWriteSetup.check(this.#readWriteChangedAt, time);
    } else if (access === this.#lastAccess) timing.limits[last.high].check(this.#endedAt, time);
    if (changed & (this.#strobeMask | (this.#motorola ? 0 : this.#readMask))) this.checkSelected(time);
    this.checkDataCommand(time);
    this.#beganAt = time;
  }

  #end(access: Access, levels: number, changed: number, time: number): void {
    this.timing.limits[limits[access][this.#motorola ? "high" : "low"]].check(this.#beganAt, time);
    if (access === "write") this.#write(levels, changed, time);
    // The chip lets go of the bus as the strobe ends, so its answer is what stood there until now.
    else if (!this.drives) this.#read(levels ^ changed, time);
    this.#lastAccess = access;
    this.#endedAt = this.dataCommandTakenAt = time;
    this.#strobedAt = changed & this.selectMask ? NEVER : time;
  }

  #write(levels: number, changed: number, time: number): void {
    if (changed & this.#busMask)
      this.blame("bit", Math.min(time - this.#beganAt, this.#beganAt - this.#endedAt), time);
    this.takeData(time);
    this.#reads = 0;
    const isData = (levels & this.dataCommandMask) !== 0;
    this.markedByte(isData, this.#byteAt(levels), time);
    if (this.chip && !isData) this.events.flush();
  }

  /** Gives the chip's answer. */
  #read(levels: number, time: number): number | undefined {
    const { events } = this;
    events.flush();
    if (this.#reads++ < (this.chip?.pendingAnswer()?.dummyStrobes ?? 0)) return undefined;
    this.#reads = Number.POSITIVE_INFINITY;
    return events.event({
      kind: "read",
      count: 1,
      isData: (levels & this.dataCommandMask) !== 0,
      ...(this.showsAnswers && { answer: Uint8Array.of(this.#byteAt(levels)) }),
      at: events.placeOf(time),
    })[0];
  }

  #byteAt(levels: number): number {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= levels & (this.#bus[bit] ?? 0) ? 1 << bit : 0;
    return byte;
  }
}
