// Buses of other devices, such as memories, sensors and radios, as an analyser with its own clock sees them.
import fc from "fast-check";
import { type Rows, sigrokOf } from "./files.fixture.js";
import { Lines } from "./host.fixture.js";

/** Ticks in half a clock period. */
const HALF = 100;

export interface DeviceCapture {
  readonly file: Uint8Array;
  /** What the host sent, as `wordsOf` spells it. */
  readonly words: string[];
}

/** The rows that an analyser sees if it takes a sample every so many ticks, from `start` on. */
export function sampled(rows: Rows, every: number, start = 0): Rows {
  const seen = new Map(
    rows.map(({ time, levels }) => [Math.max(0, Math.ceil((time - start) / every)), levels]),
  );
  return [...seen].map(([time, levels]) => ({ time, levels }));
}

const byte = fc.oneof(
  fc.integer({ min: 0, max: 255 }).map((value) => (value * 167 + 13) & 255),
  fc.constantFrom(0, 255, 0x5a),
);
const sampleTicks = fc.constantFrom(9, 17, 25, 33.3, 41, 50);

const spiDevices = fc.record({
  mode: fc.constantFrom(0, 0, 3, 1, 2),
  bits: fc.constantFrom(8, 8, 8, 16),
  select: fc.constantFrom("low", "low", "low", "high", "none"),
  frames: fc.array(
    fc.record({
      opcode: fc.constantFrom(0x03, 0x05, 0x9f, 0x35, 0x61),
      bytes: fc.array(byte, { maxLength: 12 }),
      reads: fc.boolean(),
    }),
    { minLength: 1, maxLength: 12 },
  ),
  /** Ticks from a clock edge until the data follows, and between words. */
  lag: fc.constantFrom(0, 2, 8),
  pause: fc.constantFrom(0, 0, 60, 330),
  names: fc.constantFrom(
    ["CLK", "MOSI", "MISO", "CS#", "IRQ"],
    ["SCK", "SDI", "SDO", "nSEL", "GDO0"],
    ["uc_CLK", "uc_MOSI", "uc_MISO", "uc_CSN", "uc_CE"],
    ["SCLK", "SI", "SO", "CS", "5"],
    ["0", "1", "2", "3", "4"],
  ),
  /** The analyser was triggered by the first frame. */
  triggered: fc.boolean(),
  every: sampleTicks,
});

/** Buses whose names say what the lines are. A radio's CE pin beside no working chip select would pass for one. */
export const namedSpiDevices = spiDevices.filter(
  ({ names, select }) => names[0] !== "0" && (names[4] !== "uc_CE" || select === "low"),
);

export function spiCapture({
  mode,
  bits,
  select,
  frames,
  lag,
  pause,
  names,
  triggered,
  every,
}): DeviceCapture {
  const [idle, late, active] = [mode >> 1, mode & 1, Number(select === "high")];
  const lines = new Lines({ clk: idle, mosi: 0, miso: 1, cs: 1 - active, extra: 0 }).wait(5000);
  const words: string[] = [];
  for (const [index, { opcode, bytes, reads }] of frames.entries()) {
    const all = [opcode, ...bytes, ...(bits === 16 && bytes.length % 2 === 0 ? [0x5a] : [])];
    lines.set({ cs: active }, 3 * HALF);
    for (const [position, value] of all.entries()) {
      const [sent, answer] = reads && position > 0 ? [0, value] : [value, 0xff];
      words.push(`spi ${sent}`);
      for (let bit = 7; bit >= 0; bit--) {
        lines
          .set({ clk: idle ^ late }, lag)
          .set({ mosi: (sent >> bit) & 1, miso: (answer >> bit) & 1 }, HALF - lag);
        lines.set({ clk: 1 - (idle ^ late) }, HALF);
      }
      if (bits === 8 || position % 2) lines.set({ clk: idle }, pause);
    }
    lines.set({ clk: idle }, 2 * HALF).set({ cs: 1 - active, miso: 1 }, 700);
    lines.set({ extra: Number(index % 3 === 1) }, 2000 + 311 * index);
  }
  const kept = [0, 1, 2, 3, 4].filter((line) => line !== 3 || select !== "none");
  const rows = lines.rows(kept.map((line) => ["clk", "mosi", "miso", "cs", "extra"][line]));
  const named = kept.map((line) => names[line]);
  return { file: sigrokOf(named, sampled(rows, every, triggered ? 5000 : 0), { level: 1 }), words };
}

export const i2cDevices = fc.record({
  transfers: fc.array(
    fc.record({
      address: fc.constantFrom(0x20, 0x40, 0x50, 0x68),
      bytes: fc.array(byte, { minLength: 1, maxLength: 6 }),
      reads: fc.boolean(),
      /** Addresses that go unanswered first, as while a memory is busy. */
      polls: fc.constantFrom(0, 0, 0, 4),
    }),
    { minLength: 1, maxLength: 10 },
  ),
  /** The STOP uses the clock of the last acknowledge. */
  shortStop: fc.boolean(),
  lag: fc.constantFrom(0, 10, 50),
  stretch: fc.constantFrom(0, 900),
  names: fc.constantFrom(
    ["SCL", "SDA", "TRIG"],
    ["SCL", "SDA", "2"],
    ["CLK", "DATA", "INT"],
    ["0", "1", "2"],
  ),
  every: sampleTicks,
});

export function i2cCapture({ transfers, shortStop, lag, stretch, names, every }): DeviceCapture {
  const lines = new Lines({ scl: 1, sda: 1, extra: 0 }).wait(1000).set({ extra: 1 }, 2000);
  const words: string[] = [];
  const clock = (level: number) =>
    lines
      .set({ scl: 0 }, lag)
      .set({ sda: level }, HALF - lag)
      .set({ scl: 1 }, HALF);
  const send = (value: number, refused: boolean) => {
    for (let bit = 7; bit >= 0; bit--) clock((value >> bit) & 1);
    clock(Number(refused));
  };
  for (const { address, bytes, reads, polls } of transfers) {
    for (let poll = 0; poll <= polls; poll++) {
      if (poll > 0) clock(1);
      lines.set({ sda: 0 }, HALF);
      send(2 * address + Number(reads), poll < polls);
      words.push(`${reads ? "from" : "to"} ${address}`);
    }
    for (const [index, value] of bytes.entries()) {
      lines.set({ scl: 0 }, stretch);
      send(value, reads && index === bytes.length - 1);
      if (!reads) words.push(`i2c-write ${value}`);
    }
    if (reads || !shortStop) clock(0);
    lines.set({ sda: 1 }, 1500);
  }
  return { file: sigrokOf(names, sampled(lines.rows(["scl", "sda", "extra"]), every), { level: 1 }), words };
}
