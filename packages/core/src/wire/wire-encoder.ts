import { type BusEvent, type InterfaceName, interfacesOf, isMasterCode, noBytes } from "../bus.js";
import type { Chip } from "../chip.js";
import { InputError } from "../input-error.js";
import type { ChipSpec } from "../spec.js";
import { type LevelSink, PinWriter } from "./pin-writer.js";
import { type PinName, packedMasks, pinsOf } from "./pins.js";

export interface WireEncoderOptions {
  readonly interface: InterfaceName;
  /** The clock is slowed to keep within its AC limits. The chip's, if left out. */
  readonly spec?: ChipSpec;
  /** Gives the answers and acknowledges; the encoder feeds it. Without one, all is acknowledged and reads give FF. */
  readonly chip?: Chip;
  /** Hertz, whatever the limits say. By default 1 MHz, 100 kHz on I2C, or as much less as the limits need. */
  readonly clockRate?: number;
}

/** Ticks in half a clock period. Every set-up, hold and pulse lasts this long, or half of it on I2C. */
const HALF = 2;

/** Turns bus events into pin changes, as a well-behaved host would make them. */
export class WireEncoder {
  /** The pin of each bit of the levels, lowest first. */
  readonly pins: readonly PinName[];
  /** Ticks a second: four to a clock period. */
  readonly tickRate: number;
  readonly #interface: InterfaceName;
  readonly #chip: Chip | undefined;
  readonly #wire: PinWriter;
  readonly #resetTicks: number;
  /** A deselect is put off until the next event, which may be the read that belongs in its frame. */
  #deselectDue = false;
  #last: BusEvent["kind"] | undefined;
  #acknowledged = true;
  /** The host's acknowledge of a byte that it read depends on whether it reads another. */
  #acknowledgeDue = false;

  constructor(sink: LevelSink, options: WireEncoderOptions) {
    const { chip, spec = chip?.spec, clockRate = clockRateFor(options.interface, spec) } = options;
    if (!(clockRate >= 1 && clockRate <= 1e10))
      throw new RangeError("clockRate must be from 1 Hz to 10 GHz.");
    this.pins = pinsOf(options.interface);
    this.tickRate = 4 * Math.round(clockRate);
    this.#interface = options.interface;
    this.#chip = chip;
    this.#wire = new PinWriter(packedMasks(options.interface), sink);
    this.#resetTicks = Math.max(
      HALF,
      Math.ceil((Math.max(spec?.resetPin?.pulse ?? 0, 10_000) * this.tickRate) / 1e9),
    );
  }

  event(event: BusEvent): void {
    if (!interfacesOf(event).includes(this.#interface)) {
      const kinds = interfacesOf(event).join(", ");
      throw new InputError(
        `this traffic belongs to ${kinds}, but the interface is ${this.#interface}`,
        event.at,
      );
    }
    if (event.kind === "fault") return;
    if (this.#wire.tick === 0) this.#wire.hold(8 * HALF);
    if (event.kind === "read") this.#read(event);
    else {
      // On a serial interface, only chip select is sure to end an answer.
      if (this.#deselectDue || (this.#last === "read" && this.#wire.masks.clk)) this.#deselect();
      this.#perform(event, this.#answerTo(event));
    }
    this.#last = event.kind;
  }

  /** Brings the bus to rest, and gives the tick at which it all ends. */
  end(): number {
    if (this.#interface === "i2c") this.#stop();
    this.#deselect();
    this.#wire.hold(8 * HALF);
    return this.#wire.tick;
  }

  #answerTo(event: BusEvent): Uint8Array {
    return this.#chip?.send(event) ?? (("answer" in event && event.answer) || noBytes);
  }

  #perform(event: BusEvent, answer: Uint8Array): void {
    const wire = this.#wire;
    if (this.#acknowledgeDue && event.kind !== "wait") this.#i2cBit(event.kind !== "i2c-read");
    switch (event.kind) {
      case "wait":
        wire.hold(Math.ceil(event.seconds * this.tickRate - 1e-6));
        break;
      case "reset":
        wire.drive(wire.masks.reset, 0, this.#resetTicks);
        wire.drive(wire.masks.reset, 1, this.#resetTicks);
        break;
      case "deselect":
        if (this.#interface === "spi3") this.#deselectDue = true;
        else this.#deselect();
        break;
      case "command":
      case "data":
      case "spi":
        if (event.bytes.length > 0) this.#write(event.bytes, event.kind === "data");
        break;
      case "i2c-start":
        this.#start(event.address, event.read);
        break;
      case "i2c-write":
        for (const byte of event.bytes) this.#i2cByte(byte, this.#acknowledged);
        break;
      case "i2c-read":
        for (let index = 0; index < event.count; index++) {
          this.#i2cByte(answer[index] ?? 0xff, index + 1 < event.count ? true : undefined);
        }
        this.#acknowledgeDue = event.count > 0;
        break;
      case "i2c-stop":
        this.#stop();
        break;
    }
  }

  #select(isData: boolean): void {
    const wire = this.#wire;
    const { cs, dc } = wire.masks;
    if (!wire.isHigh(cs) && (!dc || wire.isHigh(dc) === isData)) return;
    wire.drive(dc, isData, 0);
    wire.drive(cs, 0, HALF);
  }

  #deselect(): void {
    const wire = this.#wire;
    this.#deselectDue = false;
    if (!wire.masks.cs || wire.isHigh(wire.masks.cs)) return;
    wire.hold(HALF);
    wire.drive(wire.masks.cs, 1, 2 * HALF);
  }

  #write(bytes: Uint8Array, isData: boolean): void {
    const wire = this.#wire;
    const { clk, rw, wr } = wire.masks;
    if (wire.isHigh(rw)) wire.drive(rw, 0, HALF);
    this.#select(isData);
    const bits = this.#interface === "serial9" ? 9 : 8;
    for (const byte of bytes) {
      if (clk) this.#shift(isData ? byte | 0x100 : byte, bits);
      else this.#strobe(wr, byte);
    }
  }

  #read(event: BusEvent & { kind: "read" }): void {
    const wire = this.#wire;
    const { clk, rd, rw, dc } = wire.masks;
    const first = this.#last !== "read";
    const pending = this.#chip?.pendingAnswer();
    const answer = this.#answerTo(event);
    // Clocks for an answer that the chip is not giving would be taken as words.
    if (clk && this.#chip && (!pending || wire.isHigh(wire.masks.cs))) return;
    const count = clk && pending ? Math.min(event.count, pending.bytes) : event.count;
    if (rw && !wire.isHigh(rw)) wire.drive(rw, 1, HALF);
    const isData = event.isData ?? ((pending?.dummyStrobes ?? 0) > 0 || (!first && wire.isHigh(dc)));
    this.#select(clk ? wire.isHigh(dc) : isData);
    if (first && clk) this.#shift(0, pending?.dummyClocks ?? 0);
    for (let dummy = 0; first && !clk && dummy < (pending?.dummyStrobes ?? 0); dummy++)
      this.#strobe(rd, 0xff);
    for (let index = 0; index < count; index++) {
      if (clk) this.#shift(answer[index] ?? 0xff, 8);
      else this.#strobe(rd, answer[index] ?? 0xff);
    }
  }

  #shift(word: number, bits: number): void {
    const wire = this.#wire;
    const { clk, data } = wire.masks;
    for (let bit = bits - 1; bit >= 0; bit--) {
      wire.drive(data, (word >> bit) & 1, HALF);
      wire.drive(clk, 1, HALF);
      wire.drive(clk, 0, 0);
    }
  }

  /** `activeLow` is WR or RD; the 6800 bus has neither, and pulses E. */
  #strobe(activeLow: number, byte: number): void {
    const wire = this.#wire;
    wire.setBus(byte);
    wire.drive(activeLow || wire.masks.e, !activeLow, HALF);
    wire.drive(activeLow || wire.masks.e, activeLow, HALF);
  }

  #start(address: number, read: boolean): void {
    const wire = this.#wire;
    const { scl, sda } = wire.masks;
    if (!wire.isHigh(scl)) {
      wire.drive(sda, 1, HALF / 2);
      wire.drive(scl, 1, HALF);
    }
    wire.drive(sda, 0, HALF);
    wire.drive(scl, 0, HALF / 2);
    this.#acknowledged = !isMasterCode(address) && (this.#chip?.acknowledges(address, read) ?? true);
    this.#i2cByte((address << 1) | (read ? 1 : 0), this.#acknowledged);
  }

  #stop(): void {
    const wire = this.#wire;
    const { scl, sda } = wire.masks;
    if (wire.isHigh(scl)) return;
    if (this.#acknowledgeDue) this.#i2cBit(true);
    wire.drive(sda, 0, HALF / 2);
    wire.drive(scl, 1, HALF);
    wire.drive(sda, 1, 2 * HALF);
  }

  #i2cByte(byte: number, acknowledged: boolean | undefined): void {
    for (let bit = 7; bit >= 0; bit--) this.#i2cBit((byte >> bit) & 1);
    if (acknowledged !== undefined) this.#i2cBit(!acknowledged);
  }

  #i2cBit(high: number | boolean): void {
    const wire = this.#wire;
    this.#acknowledgeDue = false;
    wire.drive(wire.masks.sda, high, HALF / 2);
    wire.drive(wire.masks.scl, 1, HALF);
    wire.drive(wire.masks.scl, 0, HALF / 2);
  }
}

function clockRateFor(name: InterfaceName, spec: ChipSpec | undefined): number {
  const { section: _, clockPeriod = 0, ...others } = spec?.interfaces[name]?.timing ?? { section: "" };
  const shortest = Math.max(clockPeriod, (name === "i2c" ? 4 : 2) * Math.max(0, ...Object.values(others)));
  let rate = name === "i2c" ? 100e3 : 1e6;
  while (1e9 / rate < shortest) rate /= 2;
  return rate;
}
