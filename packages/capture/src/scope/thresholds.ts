/** A channel goes high above `rising` and low below `falling`. Between them it stays as it was. */
export interface Threshold {
  readonly rising: number;
  readonly falling: number;
}

interface Levels {
  readonly low: number;
  readonly high: number;
}

/** Each threshold is this share of the swing away from the middle. */
const HYSTERESIS = 0.1;
/** A swing below this share of the bus's is noise. */
const SMALLEST_SWING = 0.25;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** How often a channel had each voltage. The bins are the top bits of a float, so they suit any unit. */
export class Histogram {
  readonly #counts = new Float64Array(2 ** 16);

  add(volts: number): void {
    float[0] = volts;
    (this.#counts[((floatBits[0] as number) + 0x8000) >>> 16] as number)++;
  }

  /** The finite voltages that were seen, from the lowest. */
  bins(): Bin[] {
    const bins: Bin[] = [];
    for (const [key, count] of this.#counts.entries()) {
      floatBits[0] = key << 16;
      if (count > 0 && Number.isFinite(float[0])) bins.push({ volts: float[0] as number, count });
    }
    return bins.sort((a, b) => a.volts - b.volts);
  }
}

interface Bin {
  readonly volts: number;
  readonly count: number;
}

/** Cuts each channel midway between its own two levels. A channel with one level is cut where the others are. */
export function thresholdsOf(histograms: readonly Histogram[]): Threshold[] {
  const all = histograms.map((histogram) => histogram.bins());
  const isLogic = (bins: readonly Bin[]): boolean => bins.every(({ volts }) => volts === 0 || volts === 1);
  const swings = all
    .map((bins) => levelsOf(bins, 0))
    .map((levels) => (levels ? levels.high - levels.low : 0));
  // A bus has a clock and data, so the second largest swing is a logic swing, whatever else was probed.
  const [, swing = 0] = swings.sort((a, b) => b - a);
  const found = all.map((bins) => (isLogic(bins) ? undefined : levelsOf(bins, SMALLEST_SWING * swing)));
  const middles = found.flatMap((levels) => (levels ? (levels.low + levels.high) / 2 : []));
  const common = middles.sort((a, b) => a - b)[(middles.length - 1) >> 1] ?? 0.5;
  return found.map((levels, channel) => {
    if (levels) {
      const [middle, margin] = [(levels.low + levels.high) / 2, HYSTERESIS * (levels.high - levels.low)];
      return { rising: middle + margin, falling: middle - margin };
    }
    const middle = isLogic(all[channel] ?? []) ? 0.5 : common;
    return { rising: middle * (1 + 2 * HYSTERESIS), falling: middle * (1 - 2 * HYSTERESIS) };
  });
}

/** Otsu's method: the cut that puts the most variance between the two sides. It is not misled by a few spikes. */
function levelsOf(bins: readonly Bin[], smallestSwing: number): Levels | undefined {
  const total = bins.reduce((sum, { count }) => sum + count, 0);
  const totalVolts = bins.reduce((sum, { volts, count }) => sum + volts * count, 0);
  let [below, belowVolts, best, cut] = [0, 0, 0, 0];
  for (const [index, { volts, count }] of bins.slice(0, -1).entries()) {
    below += count;
    belowVolts += volts * count;
    const swing = (totalVolts - belowVolts) / (total - below) - belowVolts / below;
    const variance = below * (total - below) * swing ** 2;
    if (swing >= smallestSwing && variance > best) [best, cut] = [variance, index + 1];
  }
  return cut > 0 ? { low: medianOf(bins.slice(0, cut)), high: medianOf(bins.slice(cut)) } : undefined;
}

function medianOf(bins: readonly Bin[]): number {
  let left = bins.reduce((sum, { count }) => sum + count, 0) / 2;
  for (const { volts, count } of bins) {
    left -= count;
    if (left <= 0) return volts;
  }
  return 0;
}
