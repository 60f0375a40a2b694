import type { PanelWiring, Rectangle } from "../picture.js";
import type { Pins, Span } from "../spec.js";

/** Pixels as canvas, sharp and PNG libraries give them: RGBA, or RGB, grey with alpha, or grey; 8 bits each. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** Degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

export interface DriverOptions {
  /** The strap pins that differ from the chip's defaults. */
  readonly pins?: Pins;
  /** One of the spec's variants; the first by default. */
  readonly variant?: string;
  /** The LCD voltage to start with, at 25 C. */
  readonly vlcd?: number;
  /** The charge pump's supply, from which its factor is chosen; 3 V by default. */
  readonly vdd?: number;
  /** The ratio of the module's resistor divider, on a chip whose LCD voltage depends on one. */
  readonly dividerRatio?: number;
  readonly rotation?: Rotation;
  /** The pixels that have glass over them; all by default. */
  readonly visible?: Rectangle;
  /** The panel's wiring, for a chip whose settings must suit it. */
  readonly panel?: PanelWiring;
  /** How a pixel that is on looks: bright by default on a colour chip, else dark. */
  readonly pixelOn?: "bright" | "dark";
}

export interface DrawOptions {
  /** Whether shades between the chip's levels are dithered, as by default, or rounded. */
  readonly dither?: boolean;
}

/** What every driver can do. Calls that overlap are queued. */
export interface Display {
  /** The size of the pictures that `draw` takes, after rotation. */
  readonly width: number;
  readonly height: number;
  /** Resets the chip and starts it, with a blank picture or with `first`. */
  start(first?: Pixels, options?: DrawOptions): Promise<void>;
  /** Shuts the chip down, so that power can be removed. */
  stop(): Promise<void>;
  /** Shows a picture, sending only what changed. */
  draw(pixels: Pixels, options?: DrawOptions): Promise<void>;
  /** Turns the pictures that are drawn from now on. */
  setRotation(rotation: Rotation): void;
  /** The lowest and highest `steps` that `setContrast` takes. Both are 0 where no command sets the contrast. */
  readonly contrastRange: Span;
  /** Moves the contrast by so many of the chip's own steps from where it started. */
  setContrast(steps: number): Promise<void>;
  /** Powers the display down. It keeps its picture and its settings, and can still be drawn on. */
  sleep(): Promise<void>;
  wake(): Promise<void>;
}
