import type { Block } from "@lcdkit/capture/pins";
import { type Pin, PORT_NAMES } from "../board/processors.js";
import {
  BURST,
  CONTROL,
  HALF_PERIOD,
  KIND_SHIFT,
  type PinLog,
  RESTS_HIGH,
  SHAPE_SHIFT,
  shapes,
  UNIT_IS_ON,
  type Unit,
} from "./pin-log.js";

/** Which pins to follow. The nth of them gets bit n. */
export interface Probes {
  readonly pins: readonly Pin[];
  /** Those that follow their PORT bit even as inputs. Any other pin is high while it floats. */
  readonly asWritten: readonly Pin[];
  readonly unit: Unit;
  readonly clockPin: Pin;
  readonly dataPin: Pin;
}

const BLOCK_LENGTH = 2 ** 13;
/** One entry can end a burst and add a change of its own. */
const SPARE = 32;
/** On I2C only a resistor pulls the clock up, so it rises a little late, and is low for longer than it is high. */
const PULL_UP_CYCLES = 1;

/** Turns a log into the levels of some pins, block by block. */
export function* levelsOf(log: PinLog, probes: Probes, end: number): Generator<Block> {
  const reader = new LevelReader(probes);
  for (const [number, { cycles, entries, count }] of log.pages.entries()) {
    for (let index = 0; index < count; ) {
      index = reader.read(cycles, entries, index, count);
      if (reader.count >= BLOCK_LENGTH)
        yield* reader.hand(cycles[index - 1] as number, number / log.pages.length);
    }
  }
  reader.sendUntil(end);
  yield* reader.hand(end, 1);
}

class LevelReader {
  count = 0;
  readonly #levels = new Int32Array(BLOCK_LENGTH + SPARE);
  readonly #times = new Float64Array(BLOCK_LENGTH + SPARE);
  /** For each port and each byte, the bits of the probes on those pins. */
  readonly #bits = new Int32Array(256 * PORT_NAMES.length);
  readonly #unit: Unit;
  readonly #clockBit: number;
  readonly #dataBit: number;
  readonly #asWritten: number;
  #written = 0;
  #driven = 0;
  /** The last entry of a port, without its levels. */
  #lastPort = -1;
  #isOn = false;
  #halfPeriod = 0;
  #unitLevels = 0;
  #last: number;
  // The rest of the burst that is being sent.
  #steps = 0;
  #stepAt = 0;
  #clockLevels = 0;
  #dataLevels = 0;

  constructor({ pins, asWritten, unit, clockPin, dataPin }: Probes) {
    const bitOf = (pin: Pin): number => (pins.includes(pin) ? 1 << pins.indexOf(pin) : 0);
    for (const pin of pins) {
      for (let byte = 0; byte < 256; byte++)
        if ((byte >> (pin & 7)) & 1) (this.#bits[256 * (pin >> 3) + byte] as number) |= bitOf(pin);
    }
    this.#unit = unit;
    this.#clockBit = bitOf(clockPin);
    this.#dataBit = bitOf(dataPin);
    this.#asWritten = asWritten.reduce((bits, pin) => bits | bitOf(pin), 0);
    this.#driven = ~(2 ** pins.length - 1);
    this.#last = this.#levels[this.count++] = this.#current();
  }

  /** Reads entries until the block is full, and gives the index of the next one. */
  read(cycles: Int32Array, entries: Int32Array, start: number, end: number): number {
    const [bits, control, burst] = [this.#bits, CONTROL[this.#unit], BURST[this.#unit]];
    let index = start;
    for (; index < end && this.count < BLOCK_LENGTH; index++) {
      const cycle = cycles[index] as number;
      const entry = entries[index] as number;
      const kind = entry >> KIND_SHIFT;
      if (this.#steps > 0) this.sendUntil(cycle);
      else if (entry >> 8 === this.#lastPort && !this.#isOn) {
        index = this.#readLevels(cycles, entries, index, end) - 1;
        continue;
      }
      if (kind === burst) {
        const shape = shapes[(entry >> SHAPE_SHIFT) & 7] ?? shapes[0];
        this.#steps = shape.steps;
        this.#stepAt = cycle;
        this.#clockLevels = shape.clock;
        this.#dataLevels = entry;
        continue;
      }
      if (kind === control) this.#control(entry);
      else if (kind < PORT_NAMES.length) {
        const others = ~(bits[256 * kind + 255] as number);
        this.#lastPort = entry >> 8;
        this.#written = (this.#written & others) | (bits[256 * kind + (entry & 255)] as number);
        this.#driven = (this.#driven & others) | (bits[256 * kind + ((entry >> 8) & 255)] as number);
      }
      const now = this.#current();
      if (now === this.#last) continue;
      // Changes in one cycle are one change.
      if (this.count < 2 || this.#times[this.count - 1] !== cycle) this.#times[this.count++] = cycle;
      this.#last = this.#levels[this.count - 1] = now;
    }
    return index;
  }

  /** Lets the unit go on with its burst, up to and including a cycle. */
  sendUntil(cycle: number): void {
    const [levels, times, halfPeriod] = [this.#levels, this.#times, this.#halfPeriod];
    const owned = this.#owned();
    const [others, clockBit, dataBit] = [this.#last & ~owned, this.#clockBit, this.#dataBit];
    let [count, last, unitLevels] = [this.count, this.#last, this.#unitLevels];
    let [steps, at, clock, data] = [this.#steps, this.#stepAt, this.#clockLevels, this.#dataLevels];
    let lastAt = count > 1 ? (times[count - 1] as number) : -1;
    const riseTime = this.#unit === "twi" ? PULL_UP_CYCLES : 0;
    for (; steps > 0; steps--, at += halfPeriod, clock >>= 1, data >>= 1) {
      const time = at + (clock & 1) * riseTime;
      if (time > cycle) break;
      unitLevels = (-(clock & 1) & clockBit) | (-(data & 1) & dataBit);
      const now = others | (unitLevels & owned);
      if (now === last) continue;
      if (time !== lastAt) times[count++] = time;
      levels[count - 1] = last = now;
      lastAt = time;
    }
    this.count = count;
    this.#last = last;
    this.#unitLevels = unitLevels;
    this.#steps = steps;
    this.#stepAt = at;
    this.#clockLevels = clock;
    this.#dataLevels = data;
  }

  *hand(until: number, offset: number): Generator<Block> {
    yield { levels: this.#levels, times: this.#times, count: this.count, until, offset };
    this.count = 0;
  }

  /** Like `read`, but faster, for as long as nothing but the levels of one port changes. That is a bus which software drives. */
  #readLevels(cycles: Int32Array, entries: Int32Array, start: number, end: number): number {
    const [levels, times, bits, port] = [this.#levels, this.#times, this.#bits, this.#lastPort];
    const table = 256 * (port >> (KIND_SHIFT - 8));
    const others = this.#written & ~(bits[table + 255] as number);
    const floating = ~(this.#driven | this.#asWritten);
    let [index, count, last, written] = [start, this.count, this.#last, this.#written];
    for (; index < end && count < BLOCK_LENGTH; index++) {
      const entry = entries[index] as number;
      if (entry >> 8 !== port) break;
      written = others | (bits[table + (entry & 255)] as number);
      if ((written | floating) === last) continue;
      const cycle = cycles[index] as number;
      if (count < 2 || times[count - 1] !== cycle) times[count++] = cycle;
      levels[count - 1] = last = written | floating;
    }
    this.count = count;
    this.#last = last;
    this.#written = written;
    return index;
  }

  #control(entry: number): void {
    const wasOn = this.#isOn;
    this.#isOn = (entry & UNIT_IS_ON) !== 0;
    if (!this.#isOn) this.#steps = 0;
    if (this.#steps === 0) this.#halfPeriod = entry & HALF_PERIOD;
    // A new speed leaves an I2C bus as it is; it may be in the middle of a transfer.
    if (wasOn && (this.#unit === "twi" || this.#steps > 0)) return;
    const data = this.#unit === "twi" ? this.#dataBit : this.#last & this.#dataBit;
    this.#unitLevels = (entry & RESTS_HIGH ? this.#clockBit : 0) | data;
  }

  /** The pins that the unit drives now. SPI needs them to be outputs. */
  #owned(): number {
    if (!this.#isOn) return 0;
    return (this.#clockBit | this.#dataBit) & (this.#unit === "twi" ? -1 : this.#driven | this.#asWritten);
  }

  #current(): number {
    const owned = this.#owned();
    return ((this.#written | ~(this.#driven | this.#asWritten)) & ~owned) | (this.#unitLevels & owned);
  }
}
