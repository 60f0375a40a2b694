import type { WireFault } from "@lcdkit/core";
import type { Frames } from "../detect/frames.js";
import { isHigh, type Signal, timeBetween, trueTime } from "../detect/probe.js";
import type { Reading } from "../detect/reading.js";
import { shareOf } from "../detect/search.js";
import { pulseWidth, restsHigh } from "../detect/strobes.js";

/** The fewest changes of the data that show a habit, and the share of them that must follow a rising edge. */
const HABIT = { changes: 2, share: 0.85 };
/**
 * A program that sets the pins one by one may set the next bit while the clock is still high, and that is
 * good traffic. An SPI port in the wrong mode changes the data within this time and this share of the pulse.
 */
const AT_ONCE = { seconds: 150e-9, ofPulse: 1 / 3 };
/** If more than this share of the changes fall in the very sample of the edge, the bits are in doubt however slow the samples. */
const SAME_SAMPLE = 0.01;
const MOST_BITS = 20_000;

/** When the data changes, measured against the clock. */
interface Changes {
  /** Ticks from the rising edge, for each change while the clock is high. */
  readonly lags: readonly number[];
  /** The entry of the rising edge before the first of them. */
  readonly first: number;
  /** How many of them follow the last rising edge of a burst, as only mode 1 has it. */
  readonly afterLastBit: number;
  /** Changes while the clock is low: within a burst, and before its first rising edge, as mode 0 needs it. */
  readonly elsewhere: number;
  readonly beforeFirstBit: number;
}

export interface ClockEdge {
  readonly fault?: WireFault;
  /** The data changes as in this wrong SPI mode, but good traffic can look the same. */
  readonly suspectedMode?: 1 | 2;
}

/** Looks for data that changes on the rising edge, which is the one that takes it: SPI mode 1 or 2. */
export function checkClockEdge({ frames, signals: { data } }: Reading): ClockEdge {
  if (!frames || !data) return {};
  const { probe, signal: clock } = frames.clocking;
  const highTime = pulseWidth(probe, clock, true);
  const { lags, first, afterLastBit, elsewhere, beforeFirstBit } = changesOf(frames, data, highTime);
  if (lags.length === 0 || lags.length < HABIT.share * (lags.length + elsewhere)) return {};
  const mode = restsHigh(probe, clock) ? 2 : 1;
  const meanLag = lags.reduce((sum, lag) => sum + lag, 0) / lags.length;
  const isAtOnce = meanLag * probe.tick < AT_ONCE.seconds && meanLag <= AT_ONCE.ofPulse * highTime;
  if (!isAtOnce && shareOf(lags, (lag) => lag === 0) < SAME_SAMPLE) {
    // Slow changes under a clock that rests high are safe for both edges. Else only the ends of a burst tell.
    if (mode === 2) return {};
    if (afterLastBit === 0) return beforeFirstBit > 0 ? {} : { suspectedMode: mode };
  }
  if (lags.length < HABIT.changes) return { suspectedMode: mode };
  const from = trueTime(probe, first);
  return {
    fault: {
      code: "clock-edge",
      subject: "rising",
      message: `The data changes as the clock rises, which is SPI mode ${mode}. The display takes the data on that same edge, so it may get the wrong bits.`,
      hint: "Set the SPI port to mode 0 (CPOL=0, CPHA=0), in which the data is steady while the clock rises.",
      undo: { clockEdge: "falling" },
      edges: { from, to: from + highTime * probe.tick, roles: ["clk", "data"] },
    },
  };
}

function changesOf({ clocking, entries, positions }: Frames, data: Signal, highTime: number): Changes {
  const { probe, signal: clock, period } = clocking;
  const lags: number[] = [];
  let [first, afterLastBit, elsewhere, beforeFirstBit] = [0, 0, 0, 0];
  const fallAfter = (bit: number): number => {
    let entry = entries[bit] ?? 0;
    while (isHigh(probe, clock, entry)) entry++;
    return entry;
  };
  const restsAfter = (bit: number): boolean =>
    !positions[bit + 1] || timeBetween(probe, fallAfter(bit), entries[bit + 1]) > period;
  for (const [bit, rise] of entries.slice(0, MOST_BITS).entries()) {
    const isFirst = bit === 0 || restsAfter(bit - 1);
    if (isFirst && isHigh(probe, data, fallAfter(bit - 1)) !== isHigh(probe, data, rise - 1))
      beforeFirstBit++;
    // Before a frame's first bit, and in pauses, a host may move the data whenever it likes.
    const next = positions[bit + 1] ? (entries[bit + 1] ?? 0) : 0;
    const isInBurst = next > 0 && timeBetween(probe, rise, next) <= 1.5 * period;
    for (let entry = rise; entry < probe.levels.length && entry !== entries[bit + 1]; entry++) {
      const lag = timeBetween(probe, rise, entry);
      const high = isHigh(probe, clock, entry);
      if (!isInBurst && (!high || lag >= highTime)) break;
      if (isHigh(probe, data, entry) === isHigh(probe, data, entry - 1)) continue;
      if (!high) elsewhere++;
      else if (lags.push(lag) === 1) first = rise;
      if (high && restsAfter(bit)) afterLastBit++;
    }
  }
  return { lags, first, afterLastBit, elsewhere, beforeFirstBit };
}
