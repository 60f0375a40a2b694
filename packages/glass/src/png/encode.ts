import type { Picture } from "@lcdkit/core";
import { encode } from "fast-png";

/** An 8-bit RGB PNG, without alpha and not interlaced. */
export function encodePng({ width, height, data }: Picture): Uint8Array {
  const rgb = new Uint8Array(width * height * 3);
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    rgb[to] = data[from] ?? 0;
    rgb[to + 1] = data[from + 1] ?? 0;
    rgb[to + 2] = data[from + 2] ?? 0;
  }
  return encode({ width, height, data: rgb, channels: 3, depth: 8 });
}
