import { type ByteSource, type OpenOptions, openTraffic, type Traffic } from "@lcdkit/capture";
import { decodeText } from "@lcdkit/core";
import type { FirmwareOptions, FirmwareTraffic } from "@lcdkit/firmware";

export interface InputOptions extends OpenOptions {
  /** The board and the time, for inputs that are firmware. */
  readonly firmware?: FirmwareOptions;
}

/** ELF and UF2; then the images of an ESP and of a Cortex-M, which cannot be run but deserve a reason. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the first bytes of binary files
const binaryStarts = /^(\x7fELF|UF2\n|\xe9[\x01-\x10][\x00-\x05]|..[\x00-\x0f] ...[\x00\x08\x10])/s;

export async function holdsFirmware(source: ByteSource): Promise<boolean> {
  const start = await source.read(0, 64);
  return /^\s*:[0-9a-f]{6}/i.test(decodeText(start)) || binaryStarts.test(String.fromCharCode(...start));
}

/** Opens a trace, a capture or firmware, whichever the content shows. Firmware is run to its end here. */
export async function openInput(source: ByteSource, options: InputOptions = {}): Promise<Traffic> {
  const { firmware, ...opening } = options;
  const judge: OpenOptions["judge"] = async (readings) =>
    (await import("./judge-readings.js")).judgeReadings(readings, options.spec);
  const others = { judge, ...opening };
  if (!(await holdsFirmware(source))) return openTraffic(source, others);
  // Loaded late, so that other inputs do not pay for the simulator.
  const { openFirmware } = await import("@lcdkit/firmware");
  return openFirmware(source, { ...others, ...firmware });
}

export function isFirmware(traffic: Traffic): traffic is FirmwareTraffic {
  return traffic.format === "firmware";
}
