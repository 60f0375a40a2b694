export { type FirmwareOptions, openFirmware } from "./open-firmware.js";
export type { RunSummary } from "./run/summary.js";
export type { FirmwareTraffic } from "./run/traffic.js";
