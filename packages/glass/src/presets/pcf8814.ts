import type { ChipPresets } from "./preset.js";

export const pcf8814: ChipPresets = {
  chip: "pcf8814",
  kind: "monochrome",
  usual: "nokia-1100",
  modules: {
    "nokia-1100": { summary: "96 x 65, from the Nokia 1100" },
    "nokia-1200": { summary: "96 x 68, from the Nokia 1200 and 1202", variant: "ste2007" },
    hx1230: { summary: "96 x 68, sold as a successor to the Nokia 5110 display", variant: "hx1230" },
  },
};
