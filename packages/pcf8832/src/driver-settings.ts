import { type DriverOptions, formatVolts, type Message } from "@lcdkit/core";
import * as commands from "./generated/commands.js";
import { columnSupply, leastMultiplex, pumpFactor, rowReference } from "./generated/constants.js";
import { type Registers, resetRegisters } from "./generated/registers.js";
import { spec } from "./generated/spec.js";
import { type Areas, halvesOf } from "./sequences.js";
import { bestSetting, reachableColumnVoltages, settingOf } from "./tuning.js";
import { type Circuit, type DividerOption, type VoltageRegisters, voltagesOf } from "./voltage.js";

// From what a user asks of the driver to register values.

export interface Pcf8832DriverOptions extends DriverOptions, DividerOption {
  /** The order of the colour filter; `rgb` by default. */
  readonly colourOrder?: "rgb" | "bgr";
  /** The frames over which greys are made; 9 by default. */
  readonly greyScale?: "7-frame" | "9-frame";
}

/** The chip's rows from `start` to `end`, both included. */
export interface PartialArea {
  readonly start: number;
  readonly end: number;
}

/** Rows at the top and the bottom that do not scroll; none by default. */
export interface FixedRows {
  readonly top?: number;
  readonly bottom?: number;
}

export function requireWhole(name: string, value: number, minimum: number, maximum: number): void {
  if (Number.isInteger(value) && value >= minimum && value <= maximum) return;
  throw new RangeError(`${name} must be a whole number from ${minimum} to ${maximum}, not ${value}.`);
}

/** The reset values, unless a voltage is asked for or the pump is too weak for them. */
export function startingVoltage(vlcd: number | undefined, circuit: Circuit): VoltageRegisters {
  const { voltage, voltageLimit, columnVoltage } = resetRegisters();
  const initial = { voltage, voltageLimit, columnVoltage };
  if (circuit.pins.AOFF) return initial;
  const reachable = reachableColumnVoltages(circuit.vdd);
  if (reachable.length === 0)
    throw new RangeError(`vdd must be at least ${columnSupply.minimum / pumpFactor}, not ${circuit.vdd}.`);
  if (vlcd === undefined && reachable.includes(columnVoltage)) return initial;
  const target = vlcd ?? voltagesOf(initial, circuit).vlcd;
  const extreme = (code: number, voltage: number): number =>
    voltagesOf(settingOf(voltage, code, circuit), circuit).vlcd;
  const [lowest, highest] = [extreme(reachable.length - 1, 0), extreme(0, rowReference.steps)];
  // As wide as the voltages in the message, which are rounded.
  if (target > lowest - 0.005 && target < highest + 0.005)
    return bestSetting(() => target, spec.geometry.height, circuit);
  throw new RangeError(`vlcd must be from ${formatVolts(lowest)} to ${formatVolts(highest)}, not ${vlcd}.`);
}

/** The areas for one band of rows or two, in the order that 8.1.7 wants. */
export function areasOf(bands: PartialArea | readonly PartialArea[]): Areas {
  const [area, second, third] = [bands].flat();
  if (!area || third) throw new RangeError("area must be one band of rows, or two.");
  const last = spec.geometry.height - 1;
  requireWhole("start", area.start, 0, last - leastMultiplex + 1);
  if (!second) {
    requireWhole("end", area.end, area.start + leastMultiplex - 1, last);
    return halvesOf(area.start, area.end);
  }
  requireWhole("end", area.end, area.start + 1, last - 2);
  const rowsLeft = Math.max(2, leastMultiplex - (area.end - area.start + 1));
  requireWhole("the second start", second.start, area.end + 1, last - rowsLeft + 1);
  requireWhole("the second end", second.end, second.start + rowsLeft - 1, last);
  return { area1Start: area.start, area1End: area.end, area2Start: second.start, area2End: second.end };
}

export function scrollMessages({ scrollStart, scrollEnd, scrollEntry }: Registers): Message[] {
  return [
    commands.setScrollStart({ row: scrollStart }),
    commands.setScrollEnd({ row: scrollEnd }),
    commands.setScrollEntry({ row: scrollEntry }),
  ];
}

/** Partial mode holds scrolling back, and a sleeping display is neither on nor inverted, which would be all on. */
export function displayMessage({ asleep, inverted, partial, scrolling }: Registers): Message {
  return commands.setDisplay({
    displayOn: !asleep,
    inverted: inverted && !asleep,
    partial,
    scrolling: scrolling && !partial,
  });
}
