import { InputError } from "@lcdkit/core";
import { type Archive, sizeOf } from "../archive/archive.js";
import { parseSettings } from "../archive/settings.js";
import { damaged, type ZipEntry } from "../archive/zip.js";
import { sigrokWindows } from "../fast/sigrok-windows.js";
import {
  type Block,
  checkChannelCount,
  distinctNames,
  parseRate,
  type Recording,
  UNKNOWN_TICK,
} from "../pins/recording.js";
import { SampleScanner } from "./sample-scanner.js";

/** Each piece is a trip to the thread that unpacks, so a long capture is taken in long ones. */
const LONG_PIECE = 2 ** 21;

/** A sigrok or PulseView session: a ZIP file of metadata and chunks of samples. */
export async function openSigrok(archive: Archive): Promise<Recording> {
  const { source } = archive;
  const at = { file: source.name };
  // Only the first device is read.
  const settings = parseSettings((await archive.text("metadata")).split(/^\[device.*/m, 2).join(""));
  const probes = [...settings].flatMap(([key, name]) => {
    const [, number] = /^probe([1-9]\d*)$/.exec(key) ?? [];
    return number ? [{ bit: Number(number) - 1, name: unescaped(name) }] : [];
  });
  probes.sort((a, b) => a.bit - b.bit);
  const unitSize = Number(settings.get("unitsize") ?? 1);
  checkChannelCount(Math.max(probes.length, unitSize * 8), at);
  if (!Number.isInteger(unitSize) || unitSize < 1)
    throw damaged(source, "the size of a sample is not a number of bytes");
  const kept = probes.filter(({ bit }) => bit < unitSize * 8);
  const chunks = chunksOf(archive, settings.get("capturefile") ?? "logic-1");
  if (kept.length === 0 || chunks.length === 0)
    throw new InputError("the session has no logic channels with samples", at);
  const sampleRate = parseRate(settings.get("samplerate") ?? "");

  const samples = sizeOf(chunks) / unitSize;
  const offsetAt = (sample: number): number => (sample / samples) * (source.size ?? 0);
  const bitsOf = (channels: readonly number[]): number[] =>
    channels.map((channel) => kept[channel]?.bit ?? 0);

  async function* blocksOf(scanner: SampleScanner): AsyncGenerator<Block> {
    const { levels, times } = scanner;
    for await (const piece of archive.unpack(chunks)) {
      for (const _ of scanner.scan(piece)) {
        yield {
          levels,
          times,
          count: scanner.count,
          until: scanner.position,
          offset: offsetAt(scanner.position),
        };
      }
    }
  }

  return {
    format: "sigrok",
    source,
    names: distinctNames(kept.map(({ name }) => name)),
    tick: sampleRate ? 1 / sampleRate : UNKNOWN_TICK,
    rounding: 0,
    sampleRate,
    tap(channels) {
      const scanner = new SampleScanner(unitSize, bitsOf(channels));
      return { masks: scanner.masks, blocks: blocksOf(scanner) };
    },
    windows: (channels, kernel) =>
      unitSize <= 2
        ? sigrokWindows(archive.unpack(chunks, LONG_PIECE), unitSize, bitsOf(channels), kernel, offsetAt)
        : undefined,
  };
}

/** sigrok saves with GLib, which writes a backslash as `\\` and a leading space as `\s`. */
function unescaped(name: string): string {
  return name.replace(/\\([\\stnr])/g, (_, letter) => (letter === "\\" ? letter : " "));
}

/** `logic-1-1`, `logic-1-2` and so on, or the one `logic-1` of an old file. */
function chunksOf(archive: Archive, stem: string): ZipEntry[] {
  const numbered = archive.series(`${stem}-`, 1);
  const single = archive.find(stem);
  return numbered.length === 0 && single ? [single] : numbered;
}
