import type { WireFault } from "@lcdkit/core";
import type { Frames } from "../detect/frames.js";
import { isHigh, type Signal, timeBetween, trueTime } from "../detect/probe.js";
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

/** Data that changes on the rising edge, which is the one that takes it: SPI mode 1 or 2. */
export function clockEdgeFault(
  { clocking, entries, positions }: Frames,
  data: Signal,
): WireFault | undefined {
  const { probe, signal: clock, period } = clocking;
  const highTime = pulseWidth(probe, clock, true);
  const lags: number[] = [];
  let [elsewhere, first, afterLastBit] = [0, 0, 0];
  const restsAfter = (bit: number): boolean => {
    if (!positions[bit + 1]) return true;
    let fall = entries[bit] ?? 0;
    while (isHigh(probe, clock, fall)) fall++;
    return timeBetween(probe, fall, entries[bit + 1]) > period;
  };
  for (const [bit, rise] of entries.slice(0, MOST_BITS).entries()) {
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
  if (lags.length < Math.max(HABIT.changes, HABIT.share * (lags.length + elsewhere))) return undefined;
  const isMode2 = restsHigh(probe, clock);
  const meanLag = lags.reduce((sum, lag) => sum + lag, 0) / lags.length;
  const isAtOnce = meanLag * probe.tick < AT_ONCE.seconds && meanLag <= AT_ONCE.ofPulse * highTime;
  // Slow changes are mode 1 only if a word's last bit comes after the last rising edge, where no edge takes it.
  const isGood = isMode2 || afterLastBit === 0;
  if (isGood && !isAtOnce && shareOf(lags, (lag) => lag === 0) < SAME_SAMPLE) return undefined;
  const from = trueTime(probe, first);
  return {
    code: "clock-edge",
    subject: "rising",
    message: `The data changes as the clock rises, which is SPI mode ${isMode2 ? 2 : 1}. The display takes the data on that same edge, so it may get the wrong bits.`,
    hint: "Set the SPI port to mode 0 (CPOL=0, CPHA=0), in which the data is steady while the clock rises.",
    undo: { clockEdge: "falling" },
    edges: { from, to: from + highTime * probe.tick, roles: ["clk", "data"] },
  };
}
