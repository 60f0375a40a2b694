import type { Site } from "../board/call-stack.js";

/** The units that move a clock pin and a data pin by themselves. */
export type Unit = "spi" | "twi";

/**
 * The top byte of an entry says what it is. Below `CONTROL` it is a port's number, and the entry holds the
 * pins that are driven (bits 8 to 15) and their levels (bits 0 to 7).
 */
export const KIND_SHIFT = 24;
/** Whether a unit is on, the level at which its clock rests, and the cycles in half a clock period. */
export const CONTROL = { spi: 16, twi: 17 } as const;
export const [UNIT_IS_ON, RESTS_HIGH, HALF_PERIOD] = [1 << 17, 1 << 16, 0xffff];
/** A unit sends: the shape of its clock, and below that its data level in each half period, the first in bit 0. */
export const BURST = { spi: 18, twi: 19 } as const;
export const SHAPE_SHIFT = 20;

/** The clock's level in each half period of a burst, the first in bit 0. */
export const shapes = [
  { steps: 17, clock: 0x0aaaa },
  { steps: 17, clock: 0x15555 },
  { steps: 19, clock: 0x2aaaa },
  { steps: 3, clock: 0b011 },
  { steps: 4, clock: 0b0110 },
  { steps: 3, clock: 0b110 },
] as const;
export const [SPI_FROM_LOW, SPI_FROM_HIGH, I2C_BYTE, I2C_START, I2C_RESTART, I2C_STOP] = [0, 1, 2, 3, 4, 5];

/** For each byte, its bits from the top one down, each held for two half periods. */
export const heldBits: Uint16Array = Uint16Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce(
    (levels, bit) => levels | (((byte >> (7 - bit)) & 1) * (3 << (2 * bit))),
    0,
  ),
);

const PAGE_BITS = 15;
const PAGE_LENGTH = 1 << PAGE_BITS;
/** 12 bytes an entry make this 200 MB. */
const MOST_PAGES = 512;

/** The two bits that a port's entry has for one pin. */
function stateOf(pin: number, entry: number): number {
  return entry & (0x101 << (pin & 7));
}

class Page {
  readonly cycles = new Int32Array(PAGE_LENGTH);
  readonly entries = new Int32Array(PAGE_LENGTH);
  readonly sites = new Int32Array(PAGE_LENGTH);
  count = 0;
}

/** All that a run did to the pins, in order. A whole byte of the SPI or TWI unit is one entry. */
export class PinLog {
  #page = new Page();
  readonly pages: Page[] = [this.#page];

  get length(): number {
    return (this.pages.length - 1) * PAGE_LENGTH + this.#page.count;
  }

  get isFull(): boolean {
    return this.pages.length > MOST_PAGES;
  }

  add(cycle: number, entry: number, site: Site): void {
    if (this.#page.count === PAGE_LENGTH) {
      this.#page = new Page();
      this.pages.push(this.#page);
    }
    const page = this.#page;
    page.cycles[page.count] = cycle;
    page.entries[page.count] = entry;
    page.sites[page.count++] = site;
  }

  /** The site of the last entry up to this cycle. */
  siteAt(cycle: number): Site {
    let [low, high] = [0, this.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.#pageOf(middle).cycles[middle % PAGE_LENGTH] as number) <= cycle) low = middle;
      else high = middle;
    }
    return this.#pageOf(low).sites[low % PAGE_LENGTH] as number;
  }

  /** What had been written to a pin as a unit sent each of its first bursts. */
  levelsAtBursts(pin: number, unit: Unit, most: number): boolean[] {
    const levels: boolean[] = [];
    let isHigh = false;
    for (const { entries, count } of this.pages) {
      for (const entry of entries.subarray(0, count)) {
        if (entry >> KIND_SHIFT === pin >> 3) isHigh = (entry & (1 << (pin & 7))) !== 0;
        else if (entry >> KIND_SHIFT === BURST[unit] && levels.push(isHigh) === most) return levels;
      }
    }
    return levels;
  }

  /** Goes through the first changes of the ports. At each, it gives a way to ask for a pin's level, which is `undefined` for an input. */
  *opening(): Generator<(pin: number) => boolean | undefined> {
    const { entries, count } = this.#pageOf(0);
    const ports = new Int32Array(CONTROL.spi);
    const levelOf = (pin: number): boolean | undefined => {
      const state = stateOf(pin, ports[pin >> 3] as number);
      return state > 0xff ? (state & 0xff) !== 0 : undefined;
    };
    for (const entry of entries.subarray(0, count)) {
      if (entry >> KIND_SHIFT >= CONTROL.spi) continue;
      ports[entry >> KIND_SHIFT] = entry;
      yield levelOf;
    }
  }

  /** Whether a pin changes again later than this many cycles after its first change. */
  isActiveAfter(pin: number, delay: number): boolean {
    let [state, first] = [0, Number.POSITIVE_INFINITY];
    for (const { cycles, entries, count } of this.pages) {
      for (let index = 0; index < count; index++) {
        const entry = entries[index] as number;
        if (entry >> KIND_SHIFT !== pin >> 3 || stateOf(pin, entry) === state) continue;
        state = stateOf(pin, entry);
        first = Math.min(first, cycles[index] as number);
        if ((cycles[index] as number) > first + delay) return true;
      }
    }
    return false;
  }

  /** The last cycle in which a pin changed, or a unit began to send. */
  lastActivity(pin: number, unit: Unit | undefined): number {
    let later: { state: number; cycle: number } | undefined;
    for (const { cycles, entries, count } of this.pages.toReversed()) {
      for (let index = count - 1; index >= 0; index--) {
        const [entry, cycle] = [entries[index] as number, cycles[index] as number];
        if (unit && entry >> KIND_SHIFT === BURST[unit]) return cycle;
        if (entry >> KIND_SHIFT !== pin >> 3) continue;
        const state = stateOf(pin, entry);
        if (later && later.state !== state) return later.cycle;
        later = { state, cycle };
      }
    }
    return 0;
  }

  #pageOf(index: number): Page {
    return this.pages[index >> PAGE_BITS] as Page;
  }
}
