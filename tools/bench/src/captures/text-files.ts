import { appendFileSync, writeFileSync } from "node:fs";
import { formatTrace } from "@lcdkit/capture";
import type { BusEvent } from "@lcdkit/core";
import { CHANNELS, noiseFrame, SAMPLE_RATE, samplesOf, startUp } from "./traffic.js";

/** Stands for the whole seconds in a time. Each frame has its own second, so one text serves for all. */
const SECONDS = "@@@";

interface TextFormat {
  readonly name: string;
  readonly header: string;
  body(events: readonly BusEvent[]): string;
}

function nanoseconds(sample: number): string {
  return String(Math.round((sample * 1e9) / SAMPLE_RATE)).padStart(9, "0");
}

function rows(
  events: readonly BusEvent[],
  row: (levels: number[], sample: number, changed: number) => string,
): string {
  const samples = samplesOf(events);
  return Array.from(samples, (levels, sample) => {
    const bits = CHANNELS.map((_, bit) => (levels >> bit) & 1);
    return row(bits, sample, levels ^ (samples[sample - 1] ?? ~levels));
  }).join("");
}

function wordsOf(events: readonly BusEvent[]): number[] {
  return events.flatMap((event) =>
    "bytes" in event ? Array.from(event.bytes, (byte) => (event.kind === "data" ? 0x100 | byte : byte)) : [],
  );
}

export const textFormats: readonly TextFormat[] = [
  {
    name: "VCD",
    header: `$timescale 1 ns $end\n${CHANNELS.map((name, bit) => `$var wire 1 ${"abcd"[bit]} ${name} $end\n`).join("")}$enddefinitions $end\n`,
    body: (events) =>
      rows(events, (levels, sample, changed) => {
        const values = levels.map((level, bit) => ((changed >> bit) & 1 ? ` ${level}${"abcd"[bit]}` : ""));
        return changed ? `#${SECONDS}${nanoseconds(sample)}${values.join("")}\n` : "";
      }),
  },
  {
    name: "Saleae CSV",
    header: `Time [s],${CHANNELS.join()}\n`,
    body: (events) =>
      rows(events, (levels, sample, changed) =>
        changed ? `${SECONDS}.${nanoseconds(sample)},${levels.join()}\n` : "",
      ),
  },
  {
    name: "sigrok CSV",
    header: `; Channels (4/4): ${CHANNELS.join(", ")}\n; Samplerate: ${SAMPLE_RATE / 1e6} MHz\nlogic,logic,logic,logic\n`,
    body: (events) => rows(events, (levels) => `${levels.join()}\n`),
  },
  {
    name: "SPI export",
    header: "Time [s],Packet ID,MOSI,MISO\n",
    body: (events) =>
      wordsOf(events)
        .map(
          (word, index) =>
            `${SECONDS}.${nanoseconds(36 * index)},0,0x${word.toString(16).padStart(3, "0")},\n`,
        )
        .join(""),
  },
  { name: "trace", header: "", body: (events) => formatTrace(events) },
];

/** Gives a function that makes the file longer, up to a number of frames. */
export function startTextFile(path: string, format: TextFormat): (frames: number) => void {
  const text = format.body(noiseFrame(0));
  const bytes = Buffer.from(text);
  const places = Array.from(text.matchAll(new RegExp(SECONDS, "g")), ({ index }) => index);
  let written = 0;
  writeFileSync(path, format.header + format.body(startUp()).replaceAll(SECONDS, "100"));
  return (frames) => {
    for (; written < frames; written++) {
      const [hundreds = 0, tens = 0, ones = 0] = Buffer.from(String(101 + written));
      for (const place of places) {
        bytes[place] = hundreds;
        bytes[place + 1] = tens;
        bytes[place + 2] = ones;
      }
      appendFileSync(path, bytes);
    }
  };
}
