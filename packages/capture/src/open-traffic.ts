import { InputError } from "@lcdkit/core";
import type { ByteSource } from "./source.js";
import { openTrace } from "./trace/open-trace.js";
import type { OpenOptions, Traffic } from "./traffic.js";

/** Opens a trace or a capture. The format is found from the content, reading no more than that needs. */
export async function openTraffic(source: ByteSource, options: OpenOptions = {}): Promise<Traffic> {
  try {
    return await openTrace(source, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Loaded late, so that replaying a trace does not pay for the capture readers.
    const { openCapture } = await import("./open-capture.js");
    return openCapture(source, options, error);
  }
}
