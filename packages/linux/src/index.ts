export { openDevice } from "./open-device.js";
export type { DeviceOptions } from "./options.js";
export type { OutputPin } from "./output-pin.js";
export type { DeviceTransport } from "./transport.js";
