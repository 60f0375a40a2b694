import type { ChipSpec } from "@lcdkit/core";
import type { Module } from "./module.js";
import type { Size } from "./pixels.js";

/** Where a matrix glass lies: its pixel (x, y) is the chip's pixel `origin + x * across + y * down`. */
export interface Placement extends Size {
  readonly origin: number;
  readonly across: number;
  readonly down: number;
}

export function placementOf(module: Module, { geometry }: ChipSpec): Placement {
  const { x, y, width, height } = module.window ?? { ...geometry, x: 0, y: 0 };
  const { rotation = 0, mirrorX = false, mirrorY = false } = module.orientation ?? {};
  let placement: Placement = {
    width,
    height,
    origin: (mirrorY ? y + height - 1 : y) * geometry.width + (mirrorX ? x + width - 1 : x),
    across: mirrorX ? -1 : 1,
    down: mirrorY ? -geometry.width : geometry.width,
  };
  for (let turned = 0; turned < rotation; turned += 90) placement = turnClockwise(placement);
  return placement;
}

/** The bottom left corner becomes the top left. */
function turnClockwise({ width, height, origin, across, down }: Placement): Placement {
  return { width: height, height: width, origin: origin + (height - 1) * down, across: -down, down: across };
}
