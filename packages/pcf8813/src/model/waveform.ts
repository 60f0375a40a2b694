import { frameInversion, offAndOn, type Scheme } from "@lcdkit/core/model";
import { biasSteps, clocksInFrame, frameRate } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { drivenRows, outputOf, type RowSettings } from "./scanout.js";
import type { Bias } from "./voltage.js";

/** Alt-Pleshko drive of some row outputs, on the six levels of Table 16. */
export function schemeFor(lines: readonly number[], bias: Bias, vlcd: number): Scheme {
  const step = vlcd / biasSteps[bias];
  const levels = [vlcd, vlcd - step, vlcd - 2 * step, 2 * step, step, 0];
  return {
    lines,
    rowsAtOnce: 1,
    rest: [vlcd - step, step],
    rowSwing: vlcd - step,
    columnSwing: step,
    greyFrames: offAndOn,
    inversion: frameInversion,
    levels: levels.map((volts, index) => ({ name: `V${index + 1}`, volts })),
  };
}

export function schemeOf(registers: Readonly<Registers>, vlcd: number): Scheme {
  const lines = drivenRows(registers).map((row) => outputOf(row, registers.bottomRowSwap));
  return schemeFor(lines, registers.bias, vlcd);
}

export function frameRateOf(rows: RowSettings, outsideClock: number | undefined): number {
  if (outsideClock === undefined) return frameRate;
  const { length } = drivenRows(rows);
  const { clocks } = clocksInFrame.find(({ multiplex }) => multiplex === length) ?? clocksInFrame[0];
  return outsideClock / clocks;
}
