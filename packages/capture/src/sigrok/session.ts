import { concatBytes, decodeText, InputError } from "@lcdkit/core";
import { limits } from "../limits.js";
import {
  type Block,
  checkChannelCount,
  distinctNames,
  parseRate,
  type Recording,
  UNKNOWN_TICK,
} from "../pins/recording.js";
import type { ByteSource, Inflate } from "../source.js";
import { SampleScanner } from "./sample-scanner.js";
import { webInflate } from "./web-inflate.js";
import { asGzip, damaged, readDirectory, type ZipEntry } from "./zip.js";

export const saleaeAdvice =
  "Its format is not published: in Logic, export the raw data of the digital channels as CSV instead";

const LONGEST_METADATA = 2 ** 20;

/** A sigrok or PulseView session: a ZIP file of metadata and chunks of samples. */
export async function openSigrok(source: ByteSource, inflate: Inflate = webInflate): Promise<Recording> {
  const at = { file: source.name };
  const entries = await readDirectory(source);
  const settings = await readMetadata(source, entries, inflate);
  const probes = [...settings].flatMap(([key, name]) => {
    const [, number] = /^probe([1-9]\d*)$/.exec(key) ?? [];
    return number ? [{ bit: Number(number) - 1, name }] : [];
  });
  probes.sort((a, b) => a.bit - b.bit);
  const unitSize = Number(settings.get("unitsize") ?? 1);
  checkChannelCount(Math.max(probes.length, unitSize * 8), at);
  if (!Number.isInteger(unitSize) || unitSize < 1)
    throw damaged(source, "the size of a sample is not a number of bytes");
  const kept = probes.filter(({ bit }) => bit < unitSize * 8);
  const chunks = chunksOf(source, entries, settings.get("capturefile") ?? "logic-1");
  if (kept.length === 0 || chunks.length === 0)
    throw new InputError("the session has no logic channels with samples", at);
  const sampleRate = parseRate(settings.get("samplerate") ?? "");

  async function* blocksOf(scanner: SampleScanner): AsyncGenerator<Block> {
    const { levels, times } = scanner;
    const samples = sizeOf(chunks) / unitSize;
    for await (const piece of unpack(source, chunks, inflate)) {
      for (const _ of scanner.scan(piece)) {
        const offset = (scanner.position / samples) * (source.size ?? 0);
        yield { levels, times, count: scanner.count, until: scanner.position, offset };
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
      const scanner = new SampleScanner(
        unitSize,
        channels.map((channel) => kept[channel]?.bit ?? 0),
      );
      return { masks: scanner.masks, blocks: blocksOf(scanner) };
    },
  };
}

/** The settings of the first device. */
async function readMetadata(
  source: ByteSource,
  entries: readonly ZipEntry[],
  inflate: Inflate,
): Promise<Map<string, string>> {
  const entry = entries.find(({ name }) => name === "metadata");
  if (!entry) throw new InputError(otherArchive(entries), { file: source.name });
  if (entry.size > LONGEST_METADATA) throw damaged(source, "its metadata is over 1 MB long");
  const parts: Uint8Array[] = [];
  for await (const part of unpack(source, [entry], inflate)) parts.push(part);
  const settings = new Map<string, string>();
  let devices = 0;
  for (const line of decodeText(concatBytes(parts)).split(/[\r\n]+/)) {
    if (line.startsWith("[device") && ++devices > 1) break;
    const equals = line.indexOf("=");
    if (equals > 0) settings.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
  }
  return settings;
}

function otherArchive(entries: readonly ZipEntry[]): string {
  const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
  if (has(/^(meta\.json|digital-\d+\.bin)$/)) return `this is a Saleae .sal file. ${saleaeAdvice}`;
  if (has(/^(xl\/workbook|content\.xml)/)) return "this is a spreadsheet; save it as CSV";
  if (has(/^L-\d+\//)) return "this is a DSView session; export it as VCD or CSV";
  return "this ZIP file is not a sigrok session, as it has no metadata; unpack it if a capture is inside";
}

/** `logic-1-1`, `logic-1-2` and so on in numeric order, or the one `logic-1` of an old file. */
function chunksOf(source: ByteSource, entries: readonly ZipEntry[], stem: string): ZipEntry[] {
  const numberOf = ({ name }: ZipEntry): number => Number(name.slice(stem.length + 1));
  const numbered = entries.filter((entry) => entry.name.startsWith(`${stem}-`) && numberOf(entry) > 0);
  numbered.sort((a, b) => numberOf(a) - numberOf(b));
  const gap = numbered.findIndex((entry, index) => numberOf(entry) !== index + 1);
  if (gap >= 0) throw damaged(source, `chunk ${gap + 1} of the samples is missing`);
  const chunks = numbered.length > 0 ? numbered : entries.filter(({ name }) => name === stem).slice(0, 1);
  if (sizeOf(chunks) <= limits.unpackedSize) return chunks;
  const limit = `${limits.unpackedSize / 2 ** 30} GB`;
  throw new InputError(`its samples unpack to more than the limit of ${limit}`, { file: source.name });
}

function sizeOf(entries: readonly ZipEntry[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

async function* unpack(
  source: ByteSource,
  entries: readonly ZipEntry[],
  inflate: Inflate,
): AsyncGenerator<Uint8Array> {
  function* members(): Generator<AsyncIterable<Uint8Array>> {
    for (const entry of entries) yield asGzip(source, entry);
  }
  let left = sizeOf(entries);
  try {
    for await (const piece of inflate(members())) {
      left -= piece.length;
      if (left < 0) break;
      yield piece;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(source, "an entry does not unpack to its checksum");
  }
  if (left !== 0) throw damaged(source, "an entry is not of the size that the directory gives");
}
