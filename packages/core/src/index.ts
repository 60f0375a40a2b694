export {
  type BusEvent,
  type BusSink,
  concatBytes,
  type Edges,
  type InterfaceName,
  interfaceNames,
  interfacesOf,
  isMasterCode,
  type Message,
  type Place,
  type Source,
  type SourceLine,
  type Transport,
  type WireFault,
} from "./bus.js";
export type {
  AnswerRecord,
  Chip,
  ChipOptions,
  CommandRecord,
  DisplayState,
  OtpContents,
  PendingAnswer,
  Snapshot,
} from "./chip.js";
export {
  type BasicChipDefinition,
  type ChipDefinition,
  type Marks,
  type VoltagePlan,
  type VoltageRequest,
  withoutLcdVoltage,
} from "./chip-definition.js";
export { describeMessages } from "./codec/encoder.js";
export type { Cure, CureStep, Edit, Remedy, WantedCommand } from "./cure.js";
export { rmsMap } from "./drive/rms-map.js";
export {
  type Drive,
  levelRms,
  type NamedLevel,
  type Slot,
  type Waveform,
  waveformOf,
} from "./drive/waveform.js";
export type { Display, DrawOptions, DriverOptions, Pixels, Rotation } from "./driver/display.js";
export { type Finding, type FindingCode, type Severity, severities, sortFindings } from "./findings.js";
export {
  countOf,
  formatBytes,
  formatHertz,
  formatMessages,
  formatSeconds,
  formatSection,
  formatVolts,
  hex,
  hexBytes,
  listOf,
} from "./format.js";
export { type FramingOptions, frame, i2cAddressOf, wireBytes } from "./framing.js";
export { formatPlace, InputError, type InputPlace } from "./input-error.js";
export { checkRatings, type RatedConditions } from "./model/ratings.js";
export { strappedInterface } from "./model/straps.js";
export { createPicture, type PanelWiring, type Picture, pixelAt, type Rectangle } from "./picture.js";
export { drawingPurposes, type Purpose, purposes } from "./purposes.js";
export * from "./spec.js";
export { decodeText, detectEncoding, type TextEncoding, TextStream } from "./text.js";
export { specFor } from "./variant.js";
export type { WireChange } from "./wire/wire-change.js";
