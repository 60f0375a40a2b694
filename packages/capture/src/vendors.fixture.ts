// Small writers for the analysers' own formats. They share no code with the readers.
import { strToU8, zipSync } from "fflate";
import { type Rows, samplesOf } from "./files.fixture.js";

function unsigned(value: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64LE(BigInt(value));
  return buffer.subarray(0, bytes);
}
const u64 = (value: number) => unsigned(value, 8);
const f64 = (value: number) => Buffer.from(Float64Array.of(value).buffer);
const endOf = (rows: Rows) => rows.at(-1).time + 10;

/** One channel's runs between two samples. */
function runsOf(rows: Rows, channel: number, first: number, end: number) {
  const runs: { level: number; start: number; length: number }[] = [];
  for (const [row, { time, levels }] of rows.entries()) {
    const [start, stop] = [Math.max(time, first), Math.min(rows[row + 1]?.time ?? end, end)];
    if (stop <= start) continue;
    if (runs.at(-1)?.level === levels[channel]) runs.at(-1).length += stop - start;
    else runs.push({ level: levels[channel], start, length: stop - start });
  }
  return runs;
}

export function salRun(length: number): number[] {
  const groups: number[] = [];
  let value = length - 1;
  for (; value > 0x3f; value = Math.floor(value / 128))
    groups.unshift((value % 128) | (groups.length ? 0x80 : 0));
  return [value | (groups.length ? 0x40 : 0), ...groups];
}

export function salChannel(
  rows: Rows,
  channel: number,
  { version = 2, chunk = 1000, rate = 1e6, trim = [] } = {},
) {
  const [begin, end] = [rows[0].time, endOf(rows)];
  const chunks = Array.from({ length: Math.ceil((end - begin) / chunk) }, (_, index) => {
    const [first, last] = [begin + index * chunk, Math.min(end, begin + (index + 1) * chunk)];
    const runs = runsOf(rows, channel, first, last);
    const bytes = Buffer.from(runs.flatMap(({ length }) => salRun(length)));
    const { level } = runs[0];
    if (version > 1) return [u64(first), u64(last), unsigned(level, 2), u64(bytes.length), bytes];
    const entries = [u64(2), u64(0), u64(0), unsigned(level, 4), Buffer.alloc(20, 0x55)];
    return [...[first, last, last - first, rate, 1, bytes.length].map(u64), bytes, ...entries];
  });
  const limits = [trim[0], trim[1]].flatMap((at) =>
    at === undefined ? [Buffer.of(0)] : [Buffer.of(1), u64(at)],
  );
  const header = [
    Buffer.from("<SALEAE>"),
    unsigned(version, 4),
    unsigned(100, 4),
    Buffer.of(1),
    f64(rate),
    u64(17e11),
    f64(0),
  ];
  return Buffer.concat([...header, ...limits, u64(chunks.length), ...chunks.flat()]);
}

/** The channels have the even numbers, so that a number is not an index. */
export function salEntries(names: readonly string[], rows: Rows, { data = {}, ...layout } = {}) {
  const rowsSettings = names.map((name, index) => ({
    name,
    channel: { type: "Digital", deviceChannel: 2 * index },
  }));
  const analogue = { name: "VDD", channel: { type: "Analog", deviceChannel: 0 } };
  const meta = { version: 20, data: { rowsSettings: [analogue, ...rowsSettings], ...data } };
  const channels = names.map((_, index) => [`digital-${2 * index}.bin`, salChannel(rows, index, layout)]);
  return { ...Object.fromEntries(channels), "meta.json": strToU8(JSON.stringify(meta)) };
}

export function salOf(names: readonly string[], rows: Rows, options = {}): Uint8Array {
  return zipSync(salEntries(names, rows, options));
}

export function dslEntries(
  names: readonly string[],
  rows: Rows,
  { block = 128, decoders = [], header = "", rate = "1 MHz" } = {},
) {
  const samples = samplesOf(rows, [...names.keys()], 1);
  const blocks = names.flatMap((_, channel) => {
    // The padding is noise, which "total samples" must cut off.
    const bits = new Uint8Array((samples.length >> 3) + 9).fill(0x5a, (samples.length + 7) >> 3);
    for (const [at, sample] of samples.entries()) bits[at >> 3] |= ((sample >> channel) & 1) << (at & 7);
    return Array.from({ length: Math.ceil(bits.length / block) }, (_, index) => [
      `L-${channel + 1}/${index}`,
      bits.subarray(index * block, (index + 1) * block),
    ]);
  });
  const probes = names.map((name, index) => `probe${index + 1} = ${name}\n`).join("");
  const text = `[version]\nversion = 3\n[header]\ndevice mode = 0\ntotal samples = ${samples.length}\nsamplerate = ${rate}\n${probes}${header}`;
  const sorted = blocks.sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    header: strToU8(text),
    decoders: strToU8(`\ufeff${JSON.stringify(decoders)}`),
    ...Object.fromEntries(sorted),
  };
}

export function dslOf(names: readonly string[], rows: Rows, options = {}): Uint8Array {
  return zipSync(dslEntries(names, rows, options));
}

function counted(...values: number[]): Buffer {
  const bytesOf = (value: number) => u64(value).subarray(0, u64(value).findLastIndex(Boolean) + 1);
  return Buffer.concat(values.flatMap((value) => [Buffer.of(bytesOf(value).length), bytesOf(value)]));
}

export function logicDataOf(
  names: readonly string[],
  rows: Rows,
  { version = 10, settings = "" } = {},
): Uint8Array {
  const text = (string: string) => [counted(string.length), Buffer.from(string)];
  const end = endOf(rows);
  const channels = names.flatMap((_, channel) => {
    const runs = runsOf(rows, channel, 0, end);
    const last = runs.pop();
    const arrays: Buffer[][] = [[], [], [], [], [], []];
    let type = 0;
    for (const { level, start, length } of runs) {
      const needed = 1 + [2 ** 7, 2 ** 15, 2 ** 31, 2 ** 53].findIndex((most) => length < most);
      if (needed !== type) arrays[5].push(Buffer.concat([start, arrays[needed].length, 0, needed].map(u64)));
      type = needed;
      const run = unsigned(length, 2 ** (type - 1));
      run[run.length - 1] |= level << 7;
      arrays[type].push(run);
    }
    return [
      channel === 0 ? counted(0x16, 0x54, 0x15) : counted(0x16),
      counted(channel + 1, 0, end, 1, last.start, last.length, last.level, type),
      ...arrays.flatMap((elements, index) => [
        channel === 0 && index !== 1 ? counted(0, 0x15) : counted(),
        counted(elements.length, 0, elements.length, elements.length >> 15, elements.length & 0x7fff),
        ...elements,
      ]),
    ];
  });
  return Buffer.concat([
    Buffer.of(0x7f),
    counted(version),
    ...text("Data save2"),
    counted(0x15, 0x54, 1e6, 0, end, 0, 0, 0, names.length),
    ...names.flatMap((name, channel) => [counted(255, 255, channel), ...text(name), Buffer.of(0, 0, 8)]),
    ...channels,
    counted(0),
    ...text(settings),
  ]);
}

/** Volts for each sample: slow edges, ringing and noise, the same every time. */
export function voltsOf(rows: Rows, high: number = 3.3): number[][] {
  const channels = [...rows[0].levels.keys()];
  let before = rows[0].levels.map((level) => level * high);
  return Array.from(samplesOf(rows, channels, 1), (sample, at) => {
    before = channels.map((bit) => before[bit] + (((sample >> bit) & 1) * high - before[bit]) * 0.45);
    return before.map((volts, bit) => volts + 0.085 * high * Math.sin(at * 2.9 + bit));
  });
}
