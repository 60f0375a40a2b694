import { offAndOn, type Scheme, type Surroundings, sequence } from "@lcdkit/core/model";
import { backplaneSignals, backplanes, biasSteps, internalClock } from "../generated/constants.js";
import type { Bias, DriveMode } from "./drive-mode.js";

/** fclk in hertz: the oscillator's, or with OSC high the one on the CLK pin (6.2.1). */
export function clockOf({ pins, clock }: Surroundings): number {
  return pins.OSC && clock !== undefined ? clock : internalClock;
}

/** One backplane at a time, with each selection in both polarities, so that every frame is free of DC. */
export function schemeOf(driveMode: DriveMode, bias: Bias, vlcd: number): Scheme {
  const isStatic = driveMode === "static";
  // Static drive is 1/2 bias with a backplane that never rests, so the middle level never appears.
  const step = vlcd / biasSteps[isStatic ? "1/2" : bias];
  const steps = isStatic ? 1 : biasSteps[bias];
  return {
    lines: sequence(0, backplanes[driveMode] - 1),
    rowsAtOnce: 1,
    slotsPerSelection: 2,
    rest: [vlcd - step, step],
    rowSwing: vlcd - step,
    columnSwing: step,
    greyFrames: offAndOn,
    inversion: { frames: 1, polarity: (_frame, slot) => slot % 2 },
    levels: sequence(0, steps).map((level) => ({
      name: level === 0 ? "VSS" : level === steps ? "VLCD" : `${level}/${steps} VLCD`,
      volts: (vlcd * level) / steps,
    })),
    copies: backplaneSignals[driveMode],
    parked: vlcd,
  };
}
