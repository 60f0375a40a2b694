import type { DriverOptions, Message } from "@lcdkit/core";
import { requireWhole } from "@lcdkit/core/driver";
import { requireWithin } from "@lcdkit/core/model";
import * as commands from "../generated/commands.js";
import { columnSupply, leastMultiplex, rowReference } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";
import { type Circuit, type DividerOption, type VoltageRegisters, voltagesOf } from "../model/voltage.js";
import { bestSetting, settingOf } from "../model/voltage-codes.js";
import { type Areas, halvesOf } from "./sequences.js";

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

/** The reset values, unless a voltage is asked for. On a supply within the ratings, the pump reaches every VCOL. */
export function startingVoltage(
  { vlcd, vdd = 3 }: DriverOptions,
  circuit: Circuit,
): Partial<VoltageRegisters> {
  if (circuit.pins.AOFF) return {};
  requireWithin("vdd", vdd, spec.ratings.pump ?? [vdd, vdd]);
  if (vlcd === undefined) return {};
  const extreme = (voltage: number, code: number): number =>
    Number(voltagesOf(settingOf(voltage, code, circuit), circuit).vlcd.toFixed(2));
  requireWithin("vlcd", vlcd, [extreme(0, columnSupply.steps), extreme(rowReference.steps, 0)]);
  return bestSetting(() => vlcd, spec.geometry.height, circuit);
}

/** The areas for one band of rows or two, in the order that 8.1.7 wants. */
export function areasOf(bands: PartialArea | readonly PartialArea[]): Areas {
  const [area, second, third] = [bands].flat();
  if (!area || third) throw new RangeError("area must be one band of rows, or two.");
  const last = spec.geometry.height - 1;
  requireWhole("start", area.start, [0, last - leastMultiplex + 1]);
  if (!second) {
    requireWhole("end", area.end, [area.start + leastMultiplex - 1, last]);
    return halvesOf(area.start, area.end);
  }
  requireWhole("end", area.end, [area.start + 1, last - 2]);
  const rowsLeft = Math.max(2, leastMultiplex - (area.end - area.start + 1));
  requireWhole("the second start", second.start, [area.end + 1, last - rowsLeft + 1]);
  requireWhole("the second end", second.end, [second.start + rowsLeft - 1, last]);
  return { area1Start: area.start, area1End: area.end, area2Start: second.start, area2End: second.end };
}

export function scrollMessages(registers: Registers): Message[] {
  return [
    commands.setScrollStart(registers),
    commands.setScrollEnd(registers),
    commands.setScrollEntry(registers),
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
