export { type Comparison, comparePictures } from "./compare.js";
export { type Crystal, crystalAt } from "./crystal.js";
export { driverOptionsFor } from "./driver-options.js";
export { checkModuleFits } from "./faults.js";
export {
  type ColourOrder,
  type Module,
  type Orientation,
  type Polarity,
  plainModule,
  type RowOrder,
  specUnder,
  type Tint,
} from "./module.js";
export { wiringOf } from "./placement.js";
export { bestVlcd, poorContrast } from "./poor-contrast.js";
export { defaultModule, modulePresets, presetsFor } from "./presets/index.js";
export { type Look, pictureSize, type RenderOptions, render, type ViewOptions } from "./render.js";
export type { GlassDigit, GlassIcon, SegmentGlass } from "./segments/glass.js";
export type { IconShape } from "./segments/icon-shapes.js";
export { outputsOf } from "./segments/outputs.js";
export { readSegments } from "./segments/read.js";
export { drawInTerminal, type TerminalOptions } from "./terminal/draw.js";
export { testCard } from "./test-card.js";
export { toRaw } from "./to-raw.js";
