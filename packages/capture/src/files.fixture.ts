import { type OpenOptions, openTraffic, type PlayOptions, sourceOf } from "@lcdkit/capture";
import type { BusEvent } from "@lcdkit/core";
import { strToU8, zipSync } from "fflate";

/** Times are in samples, of 1 us unless a rate is given. */
export type Rows = readonly { time: number; levels: readonly number[] }[];

export function csvOf(names: readonly string[], rows: Rows, rate = 1e6): string {
  const lines = rows.map(({ time, levels }) => `${(time / rate).toFixed(9)},${levels.join()}\n`);
  return `Time [s],${names.join()}\n${lines.join("")}`;
}

export function vcdOf(names: readonly string[], rows: Rows): string {
  const id = (index: number) => String.fromCharCode(33 + index);
  const lines = rows.map(({ time, levels }, row) => {
    const changes = levels.map((level, index) =>
      level === rows[row - 1]?.levels[index] ? "" : ` ${level}${id(index)}`,
    );
    return `#${time}${changes.join("")}\n`;
  });
  const variables = names.map((name, index) => `$var wire 1 ${id(index)} ${name} $end\n`);
  return `$timescale 1 us $end\n${variables.join("")}$enddefinitions $end\n${lines.join("")}`;
}

export function samplesOf(rows: Rows, bits: readonly number[], unitSize: number): Uint8Array {
  const samples = new Uint8Array((rows.at(-1).time + 10) * unitSize);
  for (const [row, { time, levels }] of rows.entries()) {
    for (let at = time; at < (rows[row + 1]?.time ?? time + 10); at++) {
      for (const [index, bit] of bits.entries())
        samples[at * unitSize + (bit >> 3)] |= levels[index] << (bit & 7);
    }
  }
  return samples;
}

export function sigrokOf(
  names: readonly string[],
  rows: Rows,
  { bits = names.map((_, bit) => bit), unitSize = 1, chunk = 4096, old = false, level = 6 } = {},
): Uint8Array {
  const samples = samplesOf(rows, bits, unitSize);
  const probes = names.map((name, index) => `probe${bits[index] + 1}=${name}\n`).join("");
  const metadata = `[global]\n[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\ntotal probes=${8 * unitSize}\n${probes}unitsize=${unitSize}\n`;
  const chunks = Array.from({ length: Math.ceil(samples.length / chunk) }, (_, index) => [
    `logic-1-${index + 1}`,
    samples.subarray(index * chunk, (index + 1) * chunk),
  ]);
  // In the order of their names, which puts chunk 10 before chunk 2.
  const logic = old
    ? { "logic-1": samples }
    : Object.fromEntries(chunks.sort(([a], [b]) => (a < b ? -1 : 1)));
  const settings = strToU8(old ? metadata.replaceAll("=", " = ") : metadata);
  return zipSync({ version: strToU8(old ? "1" : "2"), ...logic, metadata: settings }, { level });
}

export function wordsOf(events: readonly BusEvent[]): string[] {
  return events.flatMap((event) => {
    if (event.kind === "i2c-start") return [`${event.read ? "from" : "to"} ${event.address}`];
    return "bytes" in event ? Array.from(event.bytes, (byte) => `${event.kind} ${byte}`) : [];
  });
}

export async function played(content: string | Uint8Array, options?: OpenOptions, playing?: PlayOptions) {
  const traffic = await openTraffic(sourceOf(content, "file"), options);
  const events: BusEvent[] = [];
  const findings = await traffic.play((event) => events.push(event), playing);
  const faults = events.flatMap((event) => (event.kind === "fault" ? event.fault : []));
  return {
    ...traffic,
    events,
    findings,
    faults,
    words: wordsOf(events),
    kinds: events.map(({ kind }) => kind),
  };
}

export function utf16(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le"));
}
