import type { RunReader, WireDecoder } from "@lcdkit/core/wire";
import { type Probe, type Signal, timeBetween, typical } from "../detect/probe.js";
import type { Block, Recording, Tap } from "../pins/recording.js";
import { LONGEST_SCAN, levelsAt, PlaneScanner, type PlaneWindow } from "../samples/planes.js";
import { HISTORY, Kernel } from "./kernel.js";

/** Where the clock's edges are more samples apart than this, going from change to change is quicker. */
const SPARSEST_CLOCK = 32;
/** A shortcut of fewer samples than this hardly pays for itself, so the next try comes later. */
const WORTHWHILE = 2 ** 10;

/** Whether a capture is long enough, and its serial clock quick enough, to gain from the fast path. */
export function gainsFromFastPath(probe: Probe, clock: Signal | undefined): boolean {
  if (!clock || probe.complete) return false;
  const { changes } = clock;
  return (
    typical(changes.length - 1, (index) => timeBetween(probe, changes[index], changes[index + 1])) <=
    SPARSEST_CLOCK
  );
}

/**
 * A tap that feeds the decoder itself, so that the changes of plain runs of data need never be listed. Its blocks are
 * empty, and only say how far it has come. Nothing if the recording has no such path.
 */
export async function fastTap(
  recording: Recording,
  channels: readonly number[],
  decoder: () => WireDecoder,
): Promise<Tap | undefined> {
  const kernel = recording.windows && (await Kernel.create(channels.length));
  const windows = kernel && recording.windows?.(channels, kernel);
  return (
    windows && { masks: channels.map((_, index) => 1 << index), blocks: blocksOf(windows, kernel, decoder) }
  );
}

async function* blocksOf(
  windows: AsyncIterable<PlaneWindow>,
  kernel: Kernel,
  decoder: () => WireDecoder,
): AsyncGenerator<Block> {
  const scanner = new PlaneScanner();
  const { levels, times } = scanner;
  for await (const window of windows) {
    const { planes, start, length, offset } = window;
    if (scanner.last < 0) {
      scanner.last = levelsAt(planes, 0);
      decoder().begin(scanner.last, start);
    }
    feedWindow(window, scanner, kernel, decoder());
    yield { levels, times, count: 0, until: start + length, offset };
  }
}

/** The plain scan and the kernel take turns. */
function feedWindow(window: PlaneWindow, scanner: PlaneScanner, kernel: Kernel, decoder: WireDecoder): void {
  const { planes, start, length } = window;
  let from = 0;
  const readRun: RunReader = (offer) => {
    const words = kernel.shiftWords(offer, start, from, length);
    if (!words) return undefined;
    from = words.sample + 1;
    scanner.last = levelsAt(planes, words.sample);
    return { bytes: words.bytes, levels: scanner.last, time: start + words.sample };
  };
  for (let stride = HISTORY; from < length; ) {
    const to = Math.min(length, from + stride);
    scanner.scan(window, from, to);
    decoder.feed(scanner);
    from = to;
    if (from < length) decoder.offerRun(readRun);
    stride = from - to >= WORTHWHILE ? HISTORY : Math.min(2 * stride, LONGEST_SCAN);
  }
}
