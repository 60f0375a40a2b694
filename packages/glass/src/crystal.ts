/** A liquid crystal, in RMS volts at 25 C. */
export interface Crystal {
  /** Where it has turned by 10%. */
  readonly threshold: number;
  /** Where it has turned by 90%. */
  readonly saturation: number;
  /** Volts for each degree above 25 C; most often negative. */
  readonly thresholdDrift?: number;
  /** If left out, saturation keeps its ratio to the threshold. */
  readonly saturationDrift?: number;
}

/** Keeps the curve a rising one where a straight-line drift is taken too far. */
const LEAST_VOLTS = 0.001;

/** The crystal's two voltages at a temperature in degrees Celsius. */
export function crystalAt(crystal: Crystal, temperature = 25): Pick<Crystal, "threshold" | "saturation"> {
  const { thresholdDrift = 0 } = crystal;
  const { saturationDrift = (thresholdDrift * crystal.saturation) / crystal.threshold } = crystal;
  const threshold = Math.max(LEAST_VOLTS, crystal.threshold + thresholdDrift * (temperature - 25));
  const saturation = crystal.saturation + saturationDrift * (temperature - 25);
  return { threshold, saturation: Math.max(threshold + LEAST_VOLTS, saturation) };
}

/** How far the crystal has turned, from 0 to 1: the logistic curve through its 10% and 90% points. */
export function response({ threshold, saturation }: Crystal, rms: number): number {
  return 1 / (1 + 9 ** ((threshold + saturation - 2 * rms) / (saturation - threshold)));
}

/**
 * The drive level, from 0 to 1, that turns the crystal this far when off gets the threshold and on the saturation.
 * A level is a share of the frames, so it is the square of the RMS voltage that rises evenly with it.
 */
export function levelFor({ threshold, saturation }: Crystal, turned: number): number {
  const share = Math.min(0.9, Math.max(0.1, turned));
  const rms =
    (threshold + saturation + ((saturation - threshold) * Math.log(share / (1 - share))) / Math.log(9)) / 2;
  return (rms ** 2 - threshold ** 2) / (saturation ** 2 - threshold ** 2);
}
