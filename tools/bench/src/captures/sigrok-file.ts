import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { concatBytes } from "@lcdkit/core";
import { Zip, type ZipInputFile } from "fflate";
import { CHANNELS, noiseFrame, SAMPLE_RATE, samplesOf, startUp } from "./traffic.js";

const CHUNK = 4 * 2 ** 20;

/** Packed by zlib at its usual level, as sigrok packs it. */
export interface Chunk {
  readonly size: number;
  readonly gzip: Buffer;
}

function pack(bytes: Uint8Array | string): Chunk {
  return { size: bytes.length, gzip: gzipSync(bytes) };
}

export function noiseChunks(frames: number): Chunk[] {
  const parts = Array.from({ length: frames }, (_, index) => samplesOf(noiseFrame(index)));
  const samples = concatBytes([samplesOf(startUp()), ...parts]);
  const count = Math.ceil(samples.length / CHUNK);
  return Array.from({ length: count }, (_, index) =>
    pack(samples.subarray(index * CHUNK, (index + 1) * CHUNK)),
  );
}

/** A bus at rest: chip select and reset high. */
export function idleChunk(): Chunk {
  return pack(new Uint8Array(CHUNK).fill(0b1100));
}

/** Gives the number of samples. */
export function writeSigrok(path: string, chunks: readonly Chunk[]): number {
  const probes = CHANNELS.map((name, index) => `probe${index + 1}=${name}\n`).join("");
  const device = `capturefile=logic-1\ntotal probes=${CHANNELS.length}\nsamplerate=${SAMPLE_RATE / 1e6} MHz\n`;
  const entries: [string, Chunk][] = [
    ["version", pack("2")],
    ["metadata", pack(`[global]\nsigrok version=0.5.2\n\n[device 1]\n${device}${probes}unitsize=1\n`)],
    ...chunks.map((chunk, index): [string, Chunk] => [`logic-1-${index + 1}`, chunk]),
  ];
  const parts: Uint8Array[] = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [filename, { size, gzip }] of entries) {
    const entry: ZipInputFile = { filename, size, compression: 8, crc: gzip.readInt32LE(gzip.length - 8) };
    zip.add(entry);
    entry.ondata?.(null, new Uint8Array(gzip.subarray(10, -8)), true);
  }
  zip.end();
  writeFileSync(path, concatBytes(parts));
  return chunks.reduce((sum, { size }) => sum + size, 0);
}
