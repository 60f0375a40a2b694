import type { ChipPresets, Preset } from "./preset.js";

/** Each of these is upright when the driver turns both mirrors on, as the common libraries do. */
function tft(variant: string, x: number, y: number, width: number, height: number): Preset {
  return { variant, window: { x, y, width, height }, orientation: { rotation: 180 } };
}

export const st7735: ChipPresets = {
  chip: "st7735",
  kind: "colour",
  usual: "tft-128x160",
  modules: {
    "tft-128x160": { ...tft("128x160", 0, 0, 128, 160), summary: "128 x 160 TFT, 1.8 inch (black tab)" },
    "tft-128x160-offset": {
      ...tft("132x162", 2, 1, 128, 160),
      summary: "128 x 160 TFT that starts at column 2, row 1 (green tab)",
    },
    "tft-128x128": {
      ...tft("132x132", 2, 1, 128, 128),
      summary: "128 x 128 TFT, 1.44 inch",
      colourOrder: "bgr",
    },
    "tft-80x160": {
      ...tft("132x162", 26, 1, 80, 160),
      summary: "80 x 160 IPS TFT, 0.96 inch, which inverts",
      colourOrder: "bgr",
      inverts: true,
    },
    "tft-80x160-24": { ...tft("128x160", 24, 0, 80, 160), summary: "80 x 160 TFT that starts at column 24" },
  },
};
