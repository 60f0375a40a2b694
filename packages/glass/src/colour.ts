import type { ChipSpec } from "@lcdkit/core";
import { type Module, plainModule } from "./module.js";

export type Colour = readonly [red: number, green: number, blue: number];

/** What a glass looks like where it is off, and where it is fully on. */
export interface Shades {
  readonly off: Colour;
  readonly on: Colour;
}

export const fullShades: Shades = { off: [0, 0, 0], on: [255, 255, 255] };

export function isColour(text: string): boolean {
  return /^#[0-9a-f]{6}$/i.test(text);
}

export function parseColour(text: string): Colour {
  const value = Number.parseInt(text.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** Rec. 709 luma, with weights that add up to exactly 1 so that a grey stays as it is. */
export function luma(red: number, green: number, blue: number): number {
  return (54 * red + 183 * green + 19 * blue) / 256;
}

export function mix(from: Colour, to: Colour, share: number): Colour {
  const channel = (index: 0 | 1 | 2): number => from[index] + (to[index] - from[index]) * share;
  return [channel(0), channel(1), channel(2)];
}

export function shadesOf(module: Module, spec: ChipSpec): Shades {
  const plain = plainModule(spec);
  const tint = module.tint ?? plain.tint;
  const [dark, bright] = [parseColour(tint.dark), parseColour(tint.bright)];
  return (module.polarity ?? plain.polarity) === "positive"
    ? { off: bright, on: dark }
    : { off: dark, on: bright };
}

/** For red, green and blue in turn, which of a pixel's three outputs lies under that filter. */
export function outputsUnderFilters({ colourOrder = "rgb" }: Module): Colour {
  return [colourOrder.indexOf("r"), colourOrder.indexOf("g"), colourOrder.indexOf("b")];
}
