import type { ChipSpec, Geometry, Rectangle, Rotation } from "@lcdkit/core";
import type { Crystal } from "./crystal.js";
import type { SegmentGlass } from "./segments/glass.js";

export const colourOrders = ["rgb", "rbg", "grb", "gbr", "brg", "bgr"] as const;

/** The filters over a pixel's three column outputs, lowest output first. */
export type ColourOrder = (typeof colourOrders)[number];

/** On a positive glass a pixel that is on is dark; on a negative one it is bright. */
export type Polarity = "positive" | "negative";

/** How the glass is held. The mirrors act on the chip's picture, which is then turned clockwise. */
export interface Orientation {
  readonly rotation?: Rotation;
  /** Swaps left and right. */
  readonly mirrorX?: boolean;
  /** Swaps top and bottom. */
  readonly mirrorY?: boolean;
}

/** The darkest and the brightest that the glass gets, each as `#rrggbb`. */
export interface Tint {
  readonly dark: string;
  readonly bright: string;
}

/** The glass that a chip is bonded to. Whatever is left out is as on the chip's `plainModule`. */
export interface Module {
  readonly name: string;
  /** The kind of chip that the glass is made for; any by default. */
  readonly kind?: Geometry["kind"];
  /** The chip's pixels that have glass over them. */
  readonly window?: Rectangle;
  readonly orientation?: Orientation;
  readonly colourOrder?: ColourOrder;
  readonly polarity?: Polarity;
  readonly tint?: Tint;
  /** Without one the glass is ideal: it shows the drive levels, whatever the voltage. */
  readonly crystal?: Crystal;
  /** The shapes of a segment glass. Without them every pair of outputs is a cell of a grid. */
  readonly segments?: SegmentGlass;
}

export const monochromeTint: Tint = { dark: "#1c2420", bright: "#c6d0b8" };

/** An ideal glass over every output of a chip. */
export function plainModule(spec: ChipSpec): Module & Required<Pick<Module, "polarity" | "tint">> {
  const { kind } = spec.geometry;
  return kind === "colour"
    ? { name: "plain", kind, polarity: "negative", tint: { dark: "#000000", bright: "#ffffff" } }
    : { name: "plain", kind, polarity: "positive", tint: monochromeTint };
}
