import type { WireDecoder } from "@lcdkit/core/wire";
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
 * A tap that leaves out the changes of plain runs of data, and hands their words straight to the decoder.
 * Each block must be fed to the decoder before the next is asked for. Nothing if the recording has no such path.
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
  let stride = HISTORY;
  for await (const window of windows) {
    const { planes, start, length, offset } = window;
    for (let from = 0; from < length; ) {
      const to = Math.min(length, from + stride);
      scanner.scan(window, from, to);
      if (scanner.count > 0 || to === length)
        yield { levels, times, count: scanner.count, until: start + to, offset };
      from = to;
      if (to === length) break;
      decoder().offerRun((offer) => {
        const words = kernel.shiftWords(offer, start, to, length);
        if (!words) return undefined;
        from = words.sample + 1;
        scanner.last = levelsAt(planes, words.sample);
        return { bytes: words.bytes, levels: scanner.last, time: start + words.sample };
      });
      stride = from - to >= WORTHWHILE ? HISTORY : Math.min(2 * stride, LONGEST_SCAN);
      // The words reached the window's very end, and the consumer still needs to hear how far it has come.
      if (from === length) yield { levels, times, count: 0, until: start + length, offset };
    }
  }
}
