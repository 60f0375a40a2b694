export * as commands from "./generated/commands.js";
export { type Command, createDecoder, decode } from "./generated/decoder.js";
export { applyCommand, type Registers, resetRegisters } from "./generated/registers.js";
export * as replies from "./generated/replies.js";
export { spec } from "./generated/spec.js";
export { Pcf8814 } from "./model/chip.js";
