import { type Scheme, sixLevelScheme } from "@lcdkit/core/model";
import { biasSteps, clocksInFrame, frameRate } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { drivenRows, outputOf, type RowSettings } from "./scanout.js";
import type { Bias } from "./voltage.js";

/** Alt-Pleshko drive of some row outputs, on the six levels of Table 16. */
export function schemeFor(lines: readonly number[], bias: Bias, vlcd: number): Scheme {
  return sixLevelScheme(lines, biasSteps[bias], vlcd);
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
