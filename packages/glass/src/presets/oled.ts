import type { Preset } from "./preset.js";

/** The OLED modules are upright when the driver turns both mirrors on. */
export const oled: Preset = { orientation: { rotation: 180 } };
