import type { ChipPresets } from "./preset.js";

export const pcd8544: ChipPresets = {
  chip: "pcd8544",
  kind: "monochrome",
  usual: "nokia-5110",
  modules: {
    "nokia-5110": {
      summary: "84 x 48, from the Nokia 5110, 3310 and 3210",
      window: { x: 0, y: 0, width: 84, height: 48 },
    },
  },
};
