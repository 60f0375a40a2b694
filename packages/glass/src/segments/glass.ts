import type { SegmentDigit, SegmentIcon, SegmentLayout } from "@lcdkit/core/segments";
import type { IconShape } from "./icon-shapes.js";

/** A shape's top left corner and height, in pixels at scale 1. Left out, it follows the shape before it. */
export interface Position {
  readonly x?: number;
  readonly y?: number;
  readonly height?: number;
}

export interface GlassDigit extends SegmentDigit, Position {}

export interface GlassIcon extends SegmentIcon, Position {
  /** A built-in shape. By default the one that has the icon's name, else a dot. */
  readonly shape?: IconShape;
  /** An outline as SVG path data, at any size. */
  readonly path?: string;
  /** By default the shape keeps its proportions. */
  readonly width?: number;
  /** Sets the icon in the line of digits, after this many of them. */
  readonly after?: number;
}

/** A segment layout, with what drawing it needs. */
export interface SegmentGlass extends SegmentLayout {
  readonly digits: readonly GlassDigit[];
  readonly icons?: readonly GlassIcon[];
  /** The digits carry on below after this many. */
  readonly wrap?: number;
}
