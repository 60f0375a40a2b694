// Each writer takes samples of one byte, and the number of times that the file repeats them.
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { concatBytes } from "@lcdkit/core";
import { Zip, type ZipInputFile } from "fflate";
import { CHANNELS, SAMPLE_RATE } from "./traffic.js";

/** Packed by zlib at its usual level, as the analysers' programs pack it. */
interface Packed {
  readonly size: number;
  readonly gzip: Buffer;
}

type Entry = readonly [name: string, content: Packed];

function pack(bytes: Uint8Array | string): Packed {
  return { size: bytes.length, gzip: gzipSync(bytes) };
}

function slices(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

function repeated<Item>(items: readonly Item[], times: number): Item[] {
  return Array.from({ length: times }, () => items).flat();
}

function writeZip(path: string, entries: readonly Entry[]): void {
  const parts: Uint8Array[] = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [filename, { size, gzip }] of entries) {
    const entry: ZipInputFile = { filename, size, compression: 8, crc: gzip.readInt32LE(gzip.length - 8) };
    zip.add(entry);
    entry.ondata?.(null, new Uint8Array(gzip.subarray(10, -8)), true);
  }
  zip.end();
  writeFileSync(path, concatBytes(parts));
}

export function writeSigrok(path: string, samples: Uint8Array, times: number): void {
  const probes = CHANNELS.map((name, index) => `probe${index + 1}=${name}\n`).join("");
  const device = `capturefile=logic-1\ntotal probes=${CHANNELS.length}\nsamplerate=${SAMPLE_RATE / 1e6} MHz\n`;
  const chunks = repeated(slices(samples, 2 ** 22).map(pack), times);
  writeZip(path, [
    ["version", pack("2")],
    ["metadata", pack(`[global]\nsigrok version=0.5.2\n\n[device 1]\n${device}${probes}unitsize=1\n`)],
    ...chunks.map((chunk, index): Entry => [`logic-1-${index + 1}`, chunk]),
  ]);
}

export function writeDsl(path: string, samples: Uint8Array, times: number): void {
  const probes = CHANNELS.map((name, index) => `probe${index} = ${name}\n`).join("");
  const header = `[version]\nversion = 3\n[header]\ntotal samples = ${samples.length * times}\nsamplerate = ${SAMPLE_RATE / 1e6} MHz\n`;
  const blocks = CHANNELS.flatMap((_, channel) => {
    const bits = new Uint8Array(samples.length / 8);
    for (let at = 0; at < samples.length; at++)
      (bits[at >> 3] as number) |= (((samples[at] ?? 0) >> channel) & 1) << (at & 7);
    return repeated(slices(bits, 2 ** 21).map(pack), times).map(
      (block, index): Entry => [`L-${channel}/${index}`, block],
    );
  });
  writeZip(path, [["header", pack(header + probes)], ...blocks]);
}

/** Version 2, in chunks of a million samples. */
export function writeSal(path: string, samples: Uint8Array, times: number): void {
  const rowsSettings = CHANNELS.map((name, deviceChannel) => ({
    name,
    channel: { type: "Digital", deviceChannel },
  }));
  const channels = CHANNELS.map((_, channel): Entry => {
    const chunks = repeated(
      slices(samples, 2 ** 20).map((part) => ({ part, runs: runsOf(part, channel) })),
      times,
    );
    const header = Buffer.alloc(51);
    header.write("<SALEAE>\x02\0\0\0\x64\0\0\0\x01");
    header.writeDoubleLE(SAMPLE_RATE, 17);
    header.writeUInt32LE(chunks.length, 43);
    let first = 0;
    const parts = chunks.flatMap(({ part, runs }) => {
      const opening = Buffer.alloc(26);
      opening.writeUInt32LE(first, 0);
      first += part.length;
      opening.writeUInt32LE(first, 8);
      opening.writeUInt16LE(((part[0] ?? 0) >> channel) & 1, 16);
      opening.writeUInt32LE(runs.length, 18);
      return [opening, runs];
    });
    return [`digital-${channel}.bin`, pack(concatBytes([header, ...parts]))];
  });
  writeZip(path, [...channels, ["meta.json", pack(JSON.stringify({ version: 20, data: { rowsSettings } }))]]);
}

function runsOf(samples: Uint8Array, channel: number): Uint8Array {
  const runs = new Uint8Array(samples.length);
  let [length, start] = [0, 0];
  for (let end = 1; end <= samples.length; end++) {
    if (end < samples.length && !((((samples[end] ?? 0) ^ (samples[start] ?? 0)) >> channel) & 1)) continue;
    const value = end - start - 1;
    const top = value >> 13 ? 14 : value >> 6 ? 7 : 0;
    for (let shift = top; shift >= 0; shift -= 7)
      runs[length++] = ((value >> shift) & 0x7f) | (shift === 0 ? 0 : shift === top ? 0x40 : 0x80);
    start = end;
  }
  return runs.slice(0, length);
}
