import { oled } from "./oled.js";
import type { ChipPresets } from "./preset.js";

export const ssd1306: ChipPresets = {
  chip: "ssd1306",
  kind: "monochrome",
  usual: "oled-128x64",
  modules: {
    "oled-128x64": { ...oled, summary: "128 x 64 OLED, 0.96 inch", rowOrder: "interleaved" },
    "oled-128x32": {
      ...oled,
      summary: "128 x 32 OLED, 0.91 inch",
      window: { x: 0, y: 0, width: 128, height: 32 },
    },
  },
};
