import type { BusSink, InterfaceName } from "../bus.js";
import type { Chip } from "../chip.js";
import { requireInterface } from "../framing.js";
import { createWireDecoder } from "./create-decoder.js";
import { type PinName, packedMasks, pinsOf, restingLevels } from "./pins.js";
import type { WireDecoder } from "./wire-decoder.js";

export type Level = 0 | 1 | boolean;

export interface ChipPinsOptions {
  /** The chip's strapped interface, or its default one, if left out. */
  readonly interface?: InterfaceName;
  /** Called when `output` changes. */
  readonly onOutput?: (output: number | undefined) => void;
  /** Sees every bus event that the chip is given, to record a trace for instance. */
  readonly onEvent?: BusSink;
  /** Lets runs of data bytes wait for the next command, deselect or `flush`. It is faster. */
  readonly batch?: boolean;
}

/**
 * A chip model with pins, for an emulator to wire up. Times are in seconds; with them the chip's
 * own time advances and the AC limits are checked. Chip select starts low and reset high, so
 * either may be left unconnected.
 */
export class ChipPins {
  readonly interface: InterfaceName;
  readonly #masks: Record<PinName, number>;
  readonly #decoder: WireDecoder;
  readonly #onOutput: ChipPinsOptions["onOutput"];
  #levels: number;

  constructor(chip: Chip, { onOutput, onEvent, batch, ...options }: ChipPinsOptions = {}) {
    this.interface = options.interface ?? chip.interface ?? chip.spec.defaultInterface;
    requireInterface(chip.spec, this.interface);
    this.#masks = packedMasks(this.interface);
    this.#levels = restingLevels(this.#masks);
    this.#onOutput = onOutput;
    this.#decoder = createWireDecoder({
      interface: this.interface,
      masks: this.#masks,
      chip,
      drives: true,
      eager: !batch,
      sink: (event) => {
        onEvent?.(event);
        return chip.send(event);
      },
    });
    this.#decoder.begin(this.#levels, Number.NaN);
  }

  /**
   * What the chip drives: the serial data output's level, 0 where it pulls SDA low, or the byte on
   * a parallel bus. Undefined while it drives nothing.
   */
  get output(): number | undefined {
    return this.#decoder.output;
  }

  set(pin: PinName, level: Level, time?: number): void {
    const mask = this.#maskOf(pin);
    this.#apply(level ? this.#levels | mask : this.#levels & ~mask, time);
  }

  /** Changes several pins in the same instant. `bus` is d0 to d7 as a byte. */
  setAll({ bus, ...pins }: Partial<Record<PinName, Level>> & { bus?: number }, time?: number): void {
    let levels = this.#levels;
    if (bus !== undefined) levels = (levels & ~(this.#maskOf("d0") * 0xff)) | (bus & 0xff);
    for (const [pin, level] of Object.entries(pins)) {
      const mask = this.#maskOf(pin as PinName);
      if (level !== undefined) levels = level ? levels | mask : levels & ~mask;
    }
    this.#apply(levels, time);
  }

  /**
   * Wires pins to the bits of a microcontroller's port, and gives the function to call with each
   * new value of the port. This is the fastest way in.
   */
  port(bits: Partial<Record<PinName, number>>): (value: number, time?: number) => void {
    const wires = Object.entries(bits).map(([pin, bit]) => {
      if (!Number.isInteger(bit) || bit < 0 || bit > 31)
        throw new RangeError(`${pin} must be a bit from 0 to 31.`);
      return { mask: this.#maskOf(pin as PinName), bit };
    });
    const levelsOf = (value: number): number =>
      wires.reduce((levels, { mask, bit }) => ((value >>> bit) & 1 ? levels | mask : levels), 0);
    const kept = ~levelsOf(-1);
    const table = Int32Array.from({ length: 1024 }, (_, index) =>
      levelsOf((index & 0xff) << (8 * (index >> 8))),
    );
    if (wires.every(({ bit }) => bit < 8)) {
      return (value, time) => this.#apply((this.#levels & kept) | (table[value & 0xff] ?? 0), time);
    }
    return (value, time) => {
      let levels = this.#levels & kept;
      for (let byte = 0; byte < 4; byte++) levels |= table[256 * byte + ((value >>> (8 * byte)) & 0xff)] ?? 0;
      this.#apply(levels, time);
    };
  }

  /**
   * Clocks bits out as a hardware SPI port does, for emulators whose port moves no pins, and gives
   * the bits that came back (1 where the chip drove nothing). Their timing is not checked.
   */
  shift(word: number, bits: number = 8): number {
    const [clock, data] = [this.#maskOf("clk"), this.#maskOf("data")];
    const resting = this.#levels & clock;
    let answer = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      this.#apply((this.#levels & ~(clock | data)) | ((word >> bit) & 1 ? data : 0));
      answer = (answer << 1) | (this.output ?? 1);
      this.#apply(this.#levels | clock);
    }
    this.#apply((this.#levels & ~clock) | resting);
    return answer;
  }

  /** Brings the chip up to date: batched bytes, the counts of repeated faults, and its time. */
  flush(time?: number): void {
    this.#decoder.flush(time);
  }

  #maskOf(pin: PinName): number {
    const mask = this.#masks[pin];
    if (mask) return mask;
    throw new RangeError(`${this.interface} has no pin ${pin}; it has ${pinsOf(this.interface).join(", ")}.`);
  }

  #apply(levels: number, time: number = Number.NaN): void {
    const decoder = this.#decoder;
    const before = decoder.output;
    this.#levels = levels;
    decoder.change(levels, time);
    if (decoder.output !== before) this.#onOutput?.(decoder.output);
  }
}
