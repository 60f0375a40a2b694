import type { ChipPresets } from "./preset.js";

export const st7565: ChipPresets = {
  chip: "st7565",
  kind: "monochrome",
  usual: "lcd-128x64",
  modules: {
    "lcd-128x64": {
      summary: "128 x 64, such as the ERC12864 and the Displaytech 64128N",
      window: { x: 0, y: 0, width: 128, height: 64 },
      orientation: { mirrorY: true },
    },
    dogm128: {
      summary: "128 x 64, the EA DOGM128",
      window: { x: 4, y: 0, width: 128, height: 64 },
      orientation: { mirrorX: true },
    },
  },
};
