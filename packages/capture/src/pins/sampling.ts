import type { Probe } from "../detect/probe.js";
import { samplePeriodOf } from "../detect/sample-period.js";
import type { Recording } from "./recording.js";

/** How finely a recording shows time. */
export interface Sampling {
  /** Seconds between two samples; 0 for simulated pins. */
  readonly period: number;
  /** Samples a second, where the file states it or its times show it. */
  readonly sampleRate: number | undefined;
  /** The seconds by which a measured interval may be short. */
  readonly resolution: number;
}

export function samplingOf({ tick, rounding, sampleRate, simulated }: Recording, probe: Probe): Sampling {
  if (simulated) return { period: 0, sampleRate, resolution: 0 };
  const period = sampleRate ? 1 / sampleRate : rounding ? samplePeriodOf(probe, rounding) * tick : tick;
  const step = rounding * tick;
  const inferred = step > 0 && period > 3 * step ? Number((1 / period).toPrecision(3)) : undefined;
  // Times that were rounded to fit the file may make an interval look shorter still.
  const isRounded = step > 0 && Math.abs(period / step - Math.round(period / step)) > 1e-3;
  return { period, sampleRate: sampleRate ?? inferred, resolution: period + (isRounded ? step : 0) };
}
