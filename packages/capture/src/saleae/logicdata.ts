import { latin1 } from "../byte-reader.js";
import { checkChannelCount, distinctNames, type Recording } from "../pins/recording.js";
import { mergeEdges, wholeSpan } from "../samples/merge-edges.js";
import { type ByteSource, sizeOfSource } from "../source.js";
import { type StoredAnalyser, storedWiring } from "../stored-analysers.js";
import { textOf } from "../text-blocks.js";
import { edgesOf, type StoredArray, type StoredChannel } from "./logicdata-edges.js";
import { inconsistent, refusal } from "./refusal.js";

const VERSION = 10;
const SIGNATURE = "Data save2";
/** The number that opens each channel, and the bytes that open the first. */
const CHANNEL = 0x16;
const FIRST_CHANNEL = "\x01\x16\x01\x54\x01\x15";
/** The bytes in an element of each of a channel's arrays: one that is empty, four of runs, and the index. */
const WIDTHS = [1, 1, 2, 4, 8, 32];
/** The header and the analysers' settings are looked for in this many bytes before and after the channels. */
const SEARCHED = 2 ** 16;

/** Reads numbers that are stored as a length, from 0 to 8, and that many bytes. */
class Numbers {
  readonly #source: ByteSource;
  readonly #bytes: Uint8Array;
  at: number;

  constructor(source: ByteSource, bytes: Uint8Array, at: number = 0) {
    this.#source = source;
    this.#bytes = bytes;
    this.at = at;
  }

  next(): number {
    const length = this.#bytes[this.at++] ?? Number.NaN;
    const digits = this.#bytes.subarray(this.at, this.at + length);
    if (length > 8 || digits.length !== length) throw inconsistent(this.#source, "a number is cut short");
    this.at += length;
    return digits.reduceRight((value, byte) => value * 256 + byte, 0);
  }

  take(count: number): number[] {
    return Array.from({ length: count }, () => this.next());
  }

  text(): string {
    const length = this.next();
    const start = this.at;
    this.at = Math.min(this.#bytes.length, start + length);
    return textOf(this.#bytes, start, this.at);
  }
}

/** A capture of Saleae's Logic 1. Only the fields that matter here are understood. */
export async function openLogicData(source: ByteSource): Promise<Recording> {
  const head = await source.read(0, SEARCHED);
  const header = new Numbers(source, head, 1);
  const version = header.next();
  if (header.text() !== SIGNATURE) throw inconsistent(source, "its header is not as expected");
  if (version !== VERSION)
    throw refusal(source, `this .logicdata file has version ${version}, and only ${VERSION} can be read`);
  const [, , sampleRate = 0] = header.take(3);
  const start = latin1(head).indexOf(FIRST_CHANNEL, header.at);
  if (start < 0 || !(sampleRate >= 1 && sampleRate < 1e15))
    throw inconsistent(source, "its sample rate or its channels were not found");
  const { channels, end } = await findChannels(source, start);
  const numbers = channels.map(({ number }) => number);
  const names = namesIn(source, head.subarray(0, start));

  return {
    format: "logicdata",
    source,
    names: distinctNames(numbers.map((number) => names.get(number) || `Channel ${number}`)),
    tick: 1 / sampleRate,
    rounding: 0,
    sampleRate,
    ...storedWiring(analysersIn(latin1(await source.read(end, SEARCHED))), numbers),
    tap(tapped) {
      let share = 0;
      const edges = tapped.map((channel) =>
        edgesOf(source, channels[channel] as StoredChannel, (reached) => {
          share = reached;
        }),
      );
      return mergeEdges(edges, wholeSpan, () => share * (source.size ?? 0));
    },
  };
}

/** Steps from array to array without reading them. */
async function findChannels(
  source: ByteSource,
  start: number,
): Promise<{ channels: StoredChannel[]; end: number }> {
  const size = await sizeOfSource(source);
  const channels: StoredChannel[] = [];
  let offset = start;
  const take = async (count: number): Promise<number[]> => {
    const numbers = new Numbers(source, await source.read(offset, 9 * count));
    const values = numbers.take(count);
    offset += numbers.at;
    return values;
  };
  for (;;) {
    const [length, mark] = await source.read(offset, 2);
    if (length !== 1 || mark !== CHANNEL) return { channels, end: offset };
    // Two numbers describe each kind of object, the first time that the file holds one.
    const isFirst = channels.length === 0;
    await take(isFirst ? 3 : 1);
    const [position = 0, , samples = 0, , lastEdge = 0, after = 0, lastLevel = 0] = await take(8);
    if (lastEdge + after !== samples || samples > 2 ** 52 || lastLevel > 1)
      throw inconsistent(source, "the lengths of a channel do not add up");
    const arrays: StoredArray[] = [];
    for (const [index, width] of WIDTHS.entries()) {
      if (isFirst && index !== 1) await take(2);
      const [count = 0, , again] = await take(5);
      if (count !== again || (index === 0 && count > 0) || offset + count * width > size)
        throw inconsistent(source, "an array is cut short");
      arrays.push({ offset, count, width });
      offset += count * width;
    }
    const index = arrays.pop() as StoredArray;
    channels.push({ number: position - 1, samples, lastEdge, lastLevel, runs: arrays.slice(1), index });
    checkChannelCount(channels.length, { file: source.name });
  }
}

/** A name follows the number 255 and the channel's number, and is followed by two small numbers and the byte 8. */
function namesIn(source: ByteSource, bytes: Uint8Array): Map<number, string> {
  const names = new Map<number, string>();
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the file is binary
  const pattern = /\x01\xff(?=(?:\0|\x01.)\x01[^\0][^\0-\x1f]+(?:\0|\x01\x54)\0\x08)/gs;
  for (const { index } of latin1(bytes).matchAll(pattern)) {
    const numbers = new Numbers(source, bytes, index + 2);
    names.set(numbers.next(), numbers.text());
  }
  return names;
}

/** An analyser's settings are text: a device, a channel and 1 for MOSI, MISO, clock and enable; the bit order; the bits. */
function analysersIn(text: string): StoredAnalyser[] {
  return Array.from(text.matchAll(/SaleaeSpiAnalyzer \d+ \d+((?: \d+){14})/g), ([, settings = ""]) => {
    const [, data, , , miso, , , clk, , , cs, , , wordBits] = settings.trim().split(" ").map(Number);
    return { channels: { clk, data, miso, cs }, wordBits };
  });
}
