/** A pin of the processor: 8 times its port's place in `PORT_NAMES`, plus its bit. */
export type Pin = number;

export const PORT_NAMES = "ABCDEFGHJKL";

/** What the simulation needs to know of a processor. Interrupt vectors are word addresses. */
export interface Processor {
  readonly title: string;
  /** The compiler's names for it, and for its smaller relatives, whose programs it runs unchanged. */
  readonly family: RegExp;
  /** The last address of the RAM, first its own and then its relatives'. */
  readonly ramEnds: readonly [number, ...number[]];
  readonly ramStart: number;
  readonly flashBytes: number;
  readonly eepromBytes: number;
  /** The pins by the names that Arduino boards print: D0, D1, ..., A0, ... */
  readonly pins: ReadonlyMap<string, Pin>;
  readonly units: Readonly<Record<"sck" | "mosi" | "miso" | "scl" | "sda", Pin>>;
  readonly vectors: Readonly<Record<"watchdog" | "spi" | "adc" | "eeprom" | "twi" | "end", number>>;
  /** The vector of each timer's compare match A. Its other vectors follow. */
  readonly timers: readonly number[];
  /** A timer with 16 bits has this many compare units. */
  readonly compareUnits: 2 | 3;
  readonly serialPorts: readonly SerialPort[];
}

export interface SerialPort {
  /** The address of UCSRnA. */
  readonly registers: number;
  /** The vector of "receive complete". */
  readonly vector: number;
  readonly rx: Pin;
  readonly tx: Pin;
}

/** `B5` is PB5. */
function pinAt(name: string): Pin {
  return 8 * PORT_NAMES.indexOf(name.charAt(0)) + Number(name.charAt(1));
}

function pinsNamed(digital: string, analog: string): Map<string, Pin> {
  const numbered = (prefix: string, list: string): [string, Pin][] =>
    list.split(/\s+/).map((name, index) => [prefix + index, pinAt(name)]);
  return new Map([...numbered("D", digital), ...numbered("A", analog)]);
}

function unitsAt(sck: string, mosi: string, miso: string, scl: string, sda: string): Processor["units"] {
  return { sck: pinAt(sck), mosi: pinAt(mosi), miso: pinAt(miso), scl: pinAt(scl), sda: pinAt(sda) };
}

function serialPort(registers: number, vector: number, rx: string): SerialPort {
  return { registers, vector, rx: pinAt(rx), tx: pinAt(rx) + 1 };
}

export const atmega328: Processor = {
  title: "ATmega328P",
  family: /^atmega(168|328)/,
  ramEnds: [0x08ff, 0x04ff],
  ramStart: 0x100,
  flashBytes: 0x8000,
  eepromBytes: 1024,
  pins: pinsNamed("D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5", "C0 C1 C2 C3 C4 C5"),
  units: unitsAt("B5", "B3", "B4", "C5", "C4"),
  vectors: { watchdog: 0x0c, spi: 0x22, adc: 0x2a, eeprom: 0x2c, twi: 0x30, end: 0x34 },
  timers: [0x1c, 0x16, 0x0e],
  compareUnits: 2,
  serialPorts: [serialPort(0xc0, 0x24, "D0")],
};

export const atmega2560: Processor = {
  title: "ATmega2560",
  family: /^atmega2560$/,
  ramEnds: [0x21ff],
  ramStart: 0x200,
  flashBytes: 0x40000,
  eepromBytes: 4096,
  pins: pinsNamed(
    `E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7
     C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0`,
    "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7",
  ),
  units: unitsAt("B1", "B2", "B3", "D0", "D1"),
  vectors: { watchdog: 0x18, spi: 0x30, adc: 0x3a, eeprom: 0x3c, twi: 0x4e, end: 0x72 },
  timers: [0x2a, 0x22, 0x1a, 0x40, 0x54, 0x5e],
  compareUnits: 3,
  serialPorts: [
    serialPort(0xc0, 0x32, "E0"),
    serialPort(0xc8, 0x48, "D2"),
    serialPort(0xd0, 0x66, "H0"),
    serialPort(0x130, 0x6c, "J0"),
  ],
};
