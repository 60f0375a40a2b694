import { oled } from "./oled.js";
import type { ChipPresets } from "./preset.js";

export const sh1106: ChipPresets = {
  chip: "sh1106",
  kind: "monochrome",
  usual: "oled-1.3",
  modules: {
    "oled-1.3": {
      ...oled,
      summary: "128 x 64 OLED, 1.3 inch",
      window: { x: 2, y: 0, width: 128, height: 64 },
    },
  },
};
