export { type FirmwareOptions, type FirmwareTraffic, openFirmware } from "./open-firmware.js";
export type { RunSummary } from "./run/summary.js";
