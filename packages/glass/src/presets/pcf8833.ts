import type { ChipPresets } from "./preset.js";

export const pcf8833: ChipPresets = {
  chip: "pcf8833",
  kind: "colour",
  modules: {
    "nokia-6100": {
      summary: "130 x 130, from the Nokia 6100 and 6610",
      window: { x: 1, y: 1, width: 130, height: 130 },
    },
  },
};
