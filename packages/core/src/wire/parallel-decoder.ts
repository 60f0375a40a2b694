import type { WireOptions } from "./options.js";
import { busPins } from "./pins.js";
import { SelectedDecoder } from "./selected-decoder.js";
import { NEVER } from "./wire-decoder.js";

type Access = "none" | "write" | "read";

/**
 * The 8080 and 6800 buses. An access lasts while its strobe and chip select are both active, so
 * chip select may be the clock; a written byte is taken as the access ends.
 */
export class ParallelDecoder extends SelectedDecoder {
  readonly #bus: readonly number[];
  readonly #busMask: number;
  readonly #motorola: boolean;
  /** WR or E. */
  readonly #strobeMask: number;
  /** RD or R/W. */
  readonly #readMask: number;
  #access: Access = "none";
  #beganAt = NEVER;
  #endedAt = NEVER;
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
    if (changed & this.#busMask) this.dataChanged(time);
    if (changed & this.dataCommandMask) this.dataCommandChanged(time);
    if (changed & ~levels & this.selectMask) this.select(time);
    const access = this.#accessAt(levels);
    // R/W settling late in a strobe changes the access, but does not end it.
    if (this.#access === "write" && access === "none") this.#write(levels, changed, time);
    if (access !== this.#access) {
      this.output = undefined;
      if (access === "read") this.#read(time);
      if (access === "write") this.#beginWrite(changed, time);
      if (access === "none") this.#strobedAt = changed & this.selectMask & ~this.#strobeMask ? NEVER : time;
      this.#access = access;
    }
    if (changed & levels & this.selectMask) {
      this.deselect(this.#strobedAt, time);
      this.#strobedAt = NEVER;
    }
  }

  protected restart(): void {
    this.#access = "none";
    this.#reads = 0;
  }

  override begin(levels: number, time: number): void {
    super.begin(levels, time);
    // Lines that are all low before power-up are no access.
    if (levels !== 0) this.#access = this.#accessAt(levels);
  }

  #accessAt(levels: number): Access {
    if (levels & this.selectMask) return "none";
    if (this.#motorola)
      return ~levels & this.#strobeMask ? "none" : levels & this.#readMask ? "read" : "write";
    return ~levels & this.#strobeMask ? "write" : ~levels & this.#readMask ? "read" : "none";
  }

  #beginWrite(changed: number, time: number): void {
    const { timing } = this;
    const rest = this.#motorola ? "clockLow" : "clockHigh";
    const period = time - this.#beganAt;
    if (period < timing.below.clockPeriod) timing.broken("clockPeriod", period, time);
    if (time - this.#endedAt < timing.below[rest]) timing.broken(rest, time - this.#endedAt, time);
    if (changed & this.#strobeMask) this.checkSelected(time);
    this.#beganAt = time;
  }

  #write(levels: number, changed: number, time: number): void {
    const { timing, events } = this;
    const active = this.#motorola ? "clockHigh" : "clockLow";
    const width = time - this.#beganAt;
    if (width < timing.below[active]) timing.broken(active, width, time);
    if (changed & this.#busMask) this.blame("bit", Math.min(width, this.#beganAt - this.#endedAt), time);
    this.takeData(time);
    this.checkDataCommand(time);
    this.#endedAt = time;
    this.#reads = 0;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= levels & (this.#bus[bit] ?? 0) ? 1 << bit : 0;
    const isData = (levels & this.dataCommandMask) !== 0;
    events.byte(isData ? "data" : "command", byte, time);
    if (this.chip && !isData) events.flush();
  }

  #read(time: number): void {
    const { events } = this;
    events.flush();
    if (this.#reads++ < (this.chip?.pendingAnswer()?.dummyStrobes ?? 0)) return;
    this.#reads = Number.POSITIVE_INFINITY;
    const [answer] = events.event({ kind: "read", count: 1, at: events.placeOf(time) });
    if (this.drives) this.output = answer;
  }
}
