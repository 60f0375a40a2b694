// The code under test: a battery gauge for a PCF8813. It knows nothing of lcdkit.

/** What the driver needs of its board. */
export interface Bus {
  reset(): void;
  command(...bytes: number[]): void;
  data(bytes: readonly number[]): void;
  delay(milliseconds: number): void;
}

const WIDTH = 102;
const BANKS = 9;
const ICON_BANK = 10;

const BASIC_PAGE = 0x20;
const EXTENDED_PAGE = 0x21;
const PUMP_4X = 0x0a;
const BIAS_1_9 = 0x12;
const VOLTAGE = 0x80;
const BIT_0_ON_TOP = [0x16, 0x00];
const DISPLAY_NORMAL = 0x0c;
const BANK = 0x40;
const COLUMN = 0x80;

const LEFT = 14;
const TOP_BANK = 2;
const CELLS = 5;

export class Gauge {
  readonly #bus: Bus;

  constructor(bus: Bus) {
    this.#bus = bus;
  }

  start(): void {
    const bus = this.#bus;
    bus.reset();
    bus.delay(1);
    bus.command(EXTENDED_PAGE, PUMP_4X, BIAS_1_9, VOLTAGE | 100, BASIC_PAGE, ...BIT_0_ON_TOP);
    this.#write(0, 0, new Array(WIDTH * BANKS).fill(0));
    this.#write(0, ICON_BANK, new Array(WIDTH).fill(0));
    bus.command(DISPLAY_NORMAL);
  }

  /** Draws a battery 32 pixels high, with a cell for each full fifth of charge. */
  show(percent: number): void {
    const [wall, empty, full, tip] = [0xffffffff, 0xc0000003, 0xcffffff3, 0x003ffc00];
    const repeat = (column: number, count: number): number[] => new Array(count).fill(column);
    const cells = Array.from({ length: CELLS }, (_, cell) => [
      ...repeat(percent >= (100 * (cell + 1)) / CELLS ? full : empty, 11),
      ...repeat(empty, 2),
    ]);
    const columns = [repeat(wall, 2), repeat(empty, 2), ...cells, repeat(wall, 2), repeat(tip, 4)].flat();
    for (let bank = 0; bank < 4; bank++) {
      const bytes = columns.map((column) => (column >>> (8 * bank)) & 0xff);
      this.#write(LEFT, TOP_BANK + bank, bytes);
    }
  }

  #write(column: number, bank: number, bytes: readonly number[]): void {
    this.#bus.command(BANK | bank, COLUMN | column);
    this.#bus.data(bytes);
  }
}
