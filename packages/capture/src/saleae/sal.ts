import { type Archive, sizeOf } from "../archive/archive.js";
import { listOf, numberOf, parseJson, valueAt } from "../archive/settings.js";
import type { ZipEntry } from "../archive/zip.js";
import { salWindows } from "../fast/sal-windows.js";
import { checkChannelCount, distinctNames, type Recording } from "../pins/recording.js";
import { mergeEdges } from "../samples/merge-edges.js";
import { type StoredAnalyser, storedWiring } from "../stored-analysers.js";
import { inconsistent, refusal } from "./refusal.js";
import { SalChannel } from "./sal-channel.js";

/** A capture of Saleae's Logic 2: a ZIP file with `meta.json` and a `digital-N.bin` for each channel. */
export async function openSal(archive: Archive): Promise<Recording> {
  const { source } = archive;
  const meta = parseJson(await archive.text("meta.json"));
  if (!meta) throw inconsistent(source, "its meta.json cannot be read");
  const saved = savedChannels(archive, meta);
  checkChannelCount(saved.length, { file: source.name });
  const numbers = saved.map(({ number }) => number);
  if (!saved[0]) throw refusal(source, "this .sal file has no digital channels");
  const open = (entry: ZipEntry): SalChannel => new SalChannel(source, archive.unpack([entry]));

  const firstChannel = open(saved[0].entry);
  const { sampleRate, first, end } = await firstChannel.header().finally(() => firstChannel.reader.close());
  const span = { first, end, origin: Math.round(triggerTime(meta) * sampleRate) };

  const openAll = (tapped: readonly number[]): { channels: SalChannel[]; offset: () => number } => {
    const entries = tapped.flatMap((channel) => saved[channel]?.entry ?? []);
    const channels = entries.map(open);
    const scale = (source.size ?? 0) / sizeOf(entries);
    return { channels, offset: () => channels.reduce((sum, { reader }) => sum + reader.position * scale, 0) };
  };

  return {
    format: "sal",
    source,
    names: distinctNames(numbers.map((number) => nameOf(meta, number))),
    tick: 1 / sampleRate,
    rounding: 0,
    sampleRate,
    ...storedWiring(listOf(valueAt(meta, "data.analyzers")).flatMap(analyserOf), numbers),
    tap(tapped) {
      const { channels, offset } = openAll(tapped);
      return mergeEdges(
        channels.map((channel) => channel.edges(sampleRate)),
        span,
        offset,
      );
    },
    windows(tapped, kernel) {
      const { channels, offset } = openAll(tapped);
      return salWindows(channels, sampleRate, span, kernel, offset);
    },
  };
}

/** The number of a digital channel, as the versions of `meta.json` give it. NaN for an analogue one. */
function channelNumber(item: unknown): number {
  const channel = valueAt(item, "channel") ?? item;
  if (valueAt(channel, "type") !== "Digital") return Number.NaN;
  return numberOf(valueAt(channel, "deviceChannel") ?? valueAt(channel, "index"));
}

function savedChannels(archive: Archive, meta: unknown): { number: number; entry: ZipEntry }[] {
  const listed = new Map(
    listOf(valueAt(meta, "binData")).map((item) => [valueAt(item, "file"), channelNumber(item)]),
  );
  const channels = archive.entries.flatMap((entry) => {
    const [, inName] = /^digital-(\d+)\.bin$/.exec(entry.name) ?? [];
    const number = listed.get(`./${entry.name}`) ?? Number(inName);
    return Number.isInteger(number) ? [{ number, entry }] : [];
  });
  return channels.sort((a, b) => a.number - b.number);
}

function nameOf(meta: unknown, number: number): string {
  const row = listOf(valueAt(meta, "data.rowsSettings")).find((item) => channelNumber(item) === number);
  const name = valueAt(row, "name");
  return (typeof name === "string" && name) || `Channel ${number}`;
}

/** The seconds from the first sample to the moment that Logic shows as 0. */
function triggerTime(meta: unknown): number {
  const seconds = numberOf(valueAt(meta, "data.digitalTriggerTime"));
  return valueAt(meta, "data.timeManager.t0.type") === "trigger" && seconds > 0 && seconds < 1e9
    ? seconds
    : 0;
}

function analyserOf(analyser: unknown): StoredAnalyser[] {
  const type = valueAt(analyser, "type");
  const setting = (title: string): number => {
    const item = listOf(valueAt(analyser, "settings")).find((other) => valueAt(other, "title") === title);
    return numberOf(valueAt(item, "setting.value"));
  };
  if (type === "I2C") return [{ channels: { scl: setting("SCL"), sda: setting("SDA") } }];
  if (type !== "SPI") return [];
  const channels = {
    clk: setting("Clock"),
    data: setting("MOSI"),
    miso: setting("MISO"),
    cs: setting("Enable"),
  };
  return [{ channels, wordBits: setting("Bits per Transfer") || undefined }];
}
