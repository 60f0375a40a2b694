import type { Pins } from "@lcdkit/core";
import { offsetPinSteps } from "../generated/constants.js";
import { spec } from "../generated/spec.js";

/** Whether the EXT pin selects the extended command set. */
export function isExtended(pins: Pins = {}): boolean {
  return (pins.EXT ?? spec.pins.EXT) === 1;
}

/** The steps that pins VOS4 to VOS0 add to VLCD. */
export function pinOffsetOf(pins: Pins = {}): number {
  return Object.entries(offsetPinSteps).reduce((sum, [pin, steps]) => sum + (pins[pin] ?? 0) * steps, 0);
}

/** The number on pins MF2 to MF0. */
export function manufacturerOf({ MF2 = 0, MF1 = 0, MF0 = 0 }: Pins): number {
  return MF2 * 4 + MF1 * 2 + MF0;
}
