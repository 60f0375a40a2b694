import type { Pins } from "@lcdkit/core";
import { basicProtocolStraps } from "../generated/constants.js";

// What the groups of strap pins say. A pin that is left out is low.

function numberOn(...levels: readonly (0 | 1 | undefined)[]): number {
  return levels.reduce<number>((value, level) => value * 2 + (level ?? 0), 0);
}

/** TP, in steps of VPR (Table 15). */
export function trimOf({ TP4, TP3, TP2, TP1, TP0 }: Pins): number {
  return numberOn(TP3, TP2, TP1, TP0) - numberOn(TP4, 0, 0, 0, 0);
}

export function makerOf({ ID2, ID1, ID0 }: Pins): number {
  return numberOn(ID2, ID1, ID0);
}

/** Whether the chip takes only pairs of control byte and value (Table 16). */
export function isBasicOnly({ PS2, PS1, PS0 }: Pins): boolean {
  return basicProtocolStraps.some((code) => code === numberOn(PS2, PS1, PS0));
}
