import type { Preset } from "./preset.js";

/** What the OLED modules share: white pixels on black, upright when the driver turns both mirrors on. */
export const oled: Preset = {
  orientation: { rotation: 180 },
  polarity: "negative",
  tint: { dark: "#05070a", bright: "#e8f4ff" },
};
