export { ChipPins, type ChipPinsOptions, type Level } from "./chip-pins.js";
export { createWireDecoder } from "./create-decoder.js";
export type { RunOffer, RunReader } from "./data-run.js";
export { EventBuffer } from "./event-buffer.js";
export type { WireOptions } from "./options.js";
export type { LevelSink } from "./pin-writer.js";
export { busPins, type PinChanges, type PinMasks, type PinName, pinNames, pinsOf } from "./pins.js";
export type { WireDecoder, WireHealth } from "./wire-decoder.js";
export { WireEncoder, type WireEncoderOptions } from "./wire-encoder.js";
