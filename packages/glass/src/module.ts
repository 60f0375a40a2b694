import { type ChipSpec, type Geometry, type Rectangle, type Rotation, specFor } from "@lcdkit/core";
import type { Crystal } from "./crystal.js";
import type { SegmentGlass } from "./segments/glass.js";

export const colourOrders = ["rgb", "rbg", "grb", "gbr", "brg", "bgr"] as const;

/** The filters over a pixel's three column outputs, lowest output first. */
export type ColourOrder = (typeof colourOrders)[number];

/** On a positive glass a pixel that is on is dark; on a negative one it is bright. */
export type Polarity = "positive" | "negative";

export const rowOrders = ["sequential", "interleaved"] as const;

/** Interleaved rows are wired in turn to the first and the second half of the window's row outputs. */
export type RowOrder = (typeof rowOrders)[number];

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
  /** A few words for lists of modules. */
  readonly summary?: string;
  /** The chip that is taken when nothing else names one. The module still goes on any other chip that it fits. */
  readonly chip?: string;
  /** The variant of the chip that the module has, by its name in the chip's spec. */
  readonly variant?: string;
  /** The kind of chip that the glass is made for; any by default. */
  readonly kind?: Geometry["kind"];
  /** The chip's pixels that have glass over them. */
  readonly window?: Rectangle;
  readonly rowOrder?: RowOrder;
  /** Blocks of row outputs that are wired to the panel in reverse order. */
  readonly reversedRows?: readonly (readonly [first: number, last: number])[];
  readonly orientation?: Orientation;
  readonly colourOrder?: ColourOrder;
  readonly polarity?: Polarity;
  /** The panel shows the opposite of each level that it is driven with, as IPS panels do. */
  readonly inverts?: boolean;
  readonly tint?: Tint;
  /** The ratio of the resistor divider that sets the LCD voltage, on a chip that needs one. */
  readonly dividerRatio?: number;
  /** Without one the glass is ideal: it shows the drive levels, whatever the voltage. */
  readonly crystal?: Crystal;
  /** The shapes of a segment glass. Without them every pair of outputs is a cell of a grid. */
  readonly segments?: SegmentGlass;
}

/** The spec of the chip as this module has it: that of the module's variant, if the chip has such a variant. */
export function specUnder({ variant }: Module, spec: ChipSpec): ChipSpec {
  return variant !== undefined && Object.hasOwn(spec.variants ?? {}, variant) ? specFor(spec, variant) : spec;
}

export const monochromeTint: Tint = { dark: "#1c2420", bright: "#c6d0b8" };

const oledTint: Tint = { dark: "#05070a", bright: "#e8f4ff" };

/** An ideal glass over every output of a chip. */
export function plainModule(spec: ChipSpec): Module & Required<Pick<Module, "polarity" | "tint">> {
  const { kind } = spec.geometry;
  if (spec.geometry.oled) return { name: "plain", kind, polarity: "negative", tint: oledTint };
  return kind === "colour"
    ? { name: "plain", kind, polarity: "negative", tint: { dark: "#000000", bright: "#ffffff" } }
    : { name: "plain", kind, polarity: "positive", tint: monochromeTint };
}
