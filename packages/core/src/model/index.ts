// What a chip package builds its model from. docs/adding-a-chip.md walks through it.
export {
  frameInversion,
  type Inversion,
  leastCommonMultiple,
  offAndOn,
  type Scheme,
  sixLevelScheme,
} from "../drive/scheme.js";
export * from "./banked-ram.js";
export { BasicChipModel, ChipModel, type FinalReport } from "./chip-model.js";
export { hasLasted, hasOutlasted } from "./clock.js";
export { DirectChipModel } from "./direct-model.js";
export type { Report } from "./finding-log.js";
export * from "./instruction-pages.js";
export * from "./oled.js";
export { requireWithin, type Surroundings } from "./options.js";
export * from "./otp.js";
export { createPagedMemory, type DataRun, PagedChipModel, type PagedMemory } from "./paged-chip.js";
export * from "./paged-panel.js";
export type { ReadingAtStake } from "./picture-reports.js";
export * from "./pixel-stream.js";
export type { Explanation, Power, PowerProblem } from "./power.js";
export type { ReadRequest, UnpromptedAnswer } from "./reads.js";
export type { RamView, Scanout } from "./scanout.js";
export * from "./serial-otp.js";
export * from "./voltage-plan.js";
export * from "./window-ram.js";
