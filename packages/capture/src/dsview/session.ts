import { InputError } from "@lcdkit/core";
import { type Archive, sizeOf, tooLarge } from "../archive/archive.js";
import { listOf, numberOf, parseJson, parseSettings, valueAt } from "../archive/settings.js";
import { damaged } from "../archive/zip.js";
import { ByteReader } from "../byte-reader.js";
import { limits } from "../limits.js";
import {
  checkChannelCount,
  distinctNames,
  parseRate,
  type Recording,
  UNKNOWN_TICK,
} from "../pins/recording.js";
import { type PlaneWindow, tapPlanes, WINDOW } from "../samples/planes.js";
import { type StoredAnalyser, storedWiring } from "../stored-analysers.js";
import { quote } from "../text-blocks.js";

const advice = "In DSView, choose File, Export, and save the capture as CSV";

/** A DSView session: a ZIP file with a header, and each channel's samples as bits in numbered blocks. */
export async function openDsView(archive: Archive): Promise<Recording> {
  const { source } = archive;
  const at = { file: source.name };
  const settings = parseSettings(await archive.text("header"));
  const version = settings.get("version") ?? "";
  if (version !== "2" && version !== "3")
    throw new InputError(
      `this DSView file has version ${quote(version)}, and only 2 and 3 can be read. ${advice}`,
      at,
    );
  if ((settings.get("device mode") ?? "0") !== "0")
    throw new InputError(`this DSView file is from an oscilloscope or a data logger. ${advice}`, at);
  const listed = [...settings].flatMap(([key, name]) => {
    const [, number] = /^probe(\d+)$/.exec(key) ?? [];
    return number ? [{ number: Number(number), name }] : [];
  });
  checkChannelCount(listed.length, at);
  const probes = listed
    .map((probe) => ({ ...probe, blocks: archive.series(`L-${probe.number}/`, 0) }))
    .filter(({ blocks }) => blocks.length > 0)
    .sort((a, b) => a.number - b.number);
  const sizes = probes.map(({ blocks }) => sizeOf(blocks));
  const [size] = sizes;
  if (!size) throw new InputError("the session has no logic channels with samples", at);
  if (sizes.some((other) => other !== size)) throw damaged(source, "its channels differ in length");
  if (size * sizes.length > limits.unpackedSize) throw tooLarge(source);
  const samples = Math.min(8 * size, countIn(settings.get("total samples")) || 8 * size);
  const trigger = countIn(settings.get("trigger pos"));
  const sampleRate = parseRate(settings.get("samplerate") ?? "");

  async function* windowsOf(
    channels: readonly number[],
    planes: readonly Int32Array[],
  ): AsyncGenerator<PlaneWindow> {
    const readers = channels.map((channel) => new ByteReader(archive.unpack(probes[channel]?.blocks ?? [])));
    const targets = planes.map(({ buffer, byteOffset }) => new Uint8Array(buffer, byteOffset, WINDOW / 8));
    try {
      for (let done = 0; done < samples; done += WINDOW) {
        const length = Math.min(WINDOW, samples - done);
        for (const [index, reader] of readers.entries()) await reader.fill(targets[index] as Uint8Array);
        yield {
          planes,
          start: done - trigger,
          length,
          offset: ((done + length) / samples) * (source.size ?? 0),
        };
      }
      // The last checksum is verified only at the very end.
      for (const reader of readers) await reader.skip(Number.POSITIVE_INFINITY);
    } finally {
      for (const reader of readers) await reader.close();
    }
  }

  return {
    format: "dsl",
    source,
    names: distinctNames(probes.map(({ name }) => name)),
    tick: sampleRate ? 1 / sampleRate : UNKNOWN_TICK,
    rounding: 0,
    sampleRate,
    ...storedWiring(
      listOf(parseJson(await archive.text("decoders"))).flatMap(analyserOf),
      probes.map(({ number }) => number),
    ),
    tap: (channels) =>
      tapPlanes(
        windowsOf(
          channels,
          channels.map(() => new Int32Array(WINDOW / 32)),
        ),
        channels.length,
      ),
    windows: (channels, kernel) => windowsOf(channels, kernel.planes),
  };
}

function countIn(text: string = ""): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : 0;
}

function analyserOf(decoder: unknown): StoredAnalyser[] {
  const id = valueAt(decoder, "id");
  const channel = (name: string): number =>
    numberOf(
      listOf(valueAt(decoder, "channel"))
        .map((item) => valueAt(item, name))
        .find((value) => value !== undefined),
    );
  if (typeof id !== "string") return [];
  if (/^(\d:)?i2c$/.test(id)) return [{ channels: { scl: channel("scl"), sda: channel("sda") } }];
  if (!/^(\d:)?spi$/.test(id)) return [];
  const channels = { clk: channel("clk"), data: channel("mosi"), miso: channel("miso"), cs: channel("cs") };
  return [{ channels, wordBits: numberOf(valueAt(decoder, "options.wordsize")) || undefined }];
}
