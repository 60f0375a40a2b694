import type { Chip, Picture } from "@lcdkit/core";
import type { SegmentAddress } from "@lcdkit/core/segments";
import type { Module } from "../module.js";
import type { SegmentGlass } from "./glass.js";

/** The outputs of every stroke and icon. */
export function outputsOf({ digits, icons = [] }: SegmentGlass): SegmentAddress[] {
  return [...digits.flatMap(({ strokes }) => Object.values(strokes)), ...icons];
}

/** The chip's picture as the module gets it: shapes on an output that repeats another light up with that one. */
export function wiredPicture(chip: Chip, module: Module): Picture {
  const picture = chip.picture();
  const stride = picture.width * 4;
  const signals = module.segments && chip.rowSignals?.();
  signals?.forEach((source, row) => {
    picture.data.copyWithin(row * stride, source * stride, (source + 1) * stride);
  });
  return picture;
}
