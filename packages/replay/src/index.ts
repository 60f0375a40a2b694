export { type FoldedFinding, foldFindings, type Repair } from "@lcdkit/diagnose";
export { identifyTraffic, UnknownChipError } from "./choose-chip.js";
export { watchFrames } from "./frames.js";
export { describeEntry, Listing, type ListingEntry } from "./listing.js";
export { holdsFirmware, openInput } from "./open-input.js";
export { openSession, replay } from "./open-session.js";
export type { ModuleSource, ReplayOptions } from "./options.js";
export type { InputSummary, PlayHooks, Session } from "./session.js";
