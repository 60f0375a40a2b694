import type { Probe } from "./probe.js";

/**
 * The longest period, in ticks, of which every interval is a multiple, give or take the rounding.
 * The true sample period is this or a fraction of it, so timing faults proved with it are certain.
 */
export function samplePeriodOf({ times }: Probe, rounding: number): number {
  const distinct = new Set<number>();
  for (let index = 2; index < Math.min(times.length, 4096); index++) {
    distinct.add(Math.round(((times[index] ?? 0) - (times[index - 1] ?? 0)) / rounding));
  }
  const steps = [...distinct].filter((step) => step > 0).sort((a, b) => a - b);
  const exact = steps.reduce(greatestCommonDivisor, 0);
  const [shortest = 1] = steps;
  for (let parts = 1; parts <= 256 && shortest / parts > Math.max(4, exact * 1.01); parts++) {
    const period = fit(steps, (shortest - 1) / parts, (shortest + 1) / parts);
    if (period) return period * rounding;
  }
  return Math.max(1, exact) * rounding;
}

/** Narrows a range of periods with each step, for as long as the step's count of periods is certain. */
function fit(steps: readonly number[], lowest: number, highest: number): number | undefined {
  let [low, high] = [lowest, highest];
  for (const step of steps) {
    const [fewest, most] = [Math.ceil((step - 1) / high), Math.floor((step + 1) / low)];
    if (fewest > most) return undefined;
    if (fewest < most) break;
    [low, high] = [Math.max(low, (step - 1) / most), Math.min(high, (step + 1) / most)];
  }
  return (low + high) / 2;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b >= 1 ? greatestCommonDivisor(b, a % b) : a;
}
