export { Pce85133aug } from "./chip.js";
export { Pce85133augDriver } from "./driver.js";
export type { NumberOptions, Pce85133augDriverOptions, TextOptions } from "./driver-options.js";
export * as commands from "./generated/commands.js";
export { type Command, createDecoder, decode } from "./generated/decoder.js";
export { applyCommand, type Registers, resetRegisters } from "./generated/registers.js";
export { spec } from "./generated/spec.js";
