// The runtime under generated encoders and decoders, for tools that work on any chip's table.
export { applyBySpec } from "./apply.js";
export { type Codec, decodeMessages, followingDecoder } from "./codec.js";
export { ADDRESS, CONTINUATION, DATA } from "./control-byte.js";
export {
  type Decoded,
  type DecodedSink,
  type Fault,
  faultNames,
  hasPayload,
  isFault,
  joinPayloads,
  type Origin,
  type Payload,
} from "./decoded.js";
export type { Decoder } from "./decoder.js";
export { encode, toMessage } from "./encode.js";
export { definitionsOf, encoder } from "./encoder.js";
export { fixedBitsOf, pack, positionsOf, unpack } from "./layout.js";
export { OpcodeDecoder } from "./opcode-decoder.js";
export { commandsWithOpcode, type Meaning, type Mode, meaningOf } from "./opcode-table.js";
export { RegisterDecoder } from "./register-decoder.js";
export { codeOf, describeAllowed, isAllowed, limitsOf, unmetBy } from "./values.js";
