export { FaultList } from "./fault-list.js";
export { limits } from "./limits.js";
export { openTraffic } from "./open-traffic.js";
export type { Recording } from "./pins/recording.js";
export { type Channels, formatChannels, parseChannels, type Role, roles } from "./roles.js";
export { type ByteSource, type Inflate, sourceOf } from "./source.js";
export { parseTrace } from "./trace/parser.js";
export { formatTrace, type TraceHeading, TraceWriter } from "./trace/writer.js";
export {
  type ChipLine,
  type Evidence,
  type OpenOptions,
  type PinLine,
  type PlayOptions,
  type ScoredWiring,
  type Traffic,
  type Wiring,
  WiringError,
} from "./traffic.js";
