import type { ByteSource } from "./source.js";
import { openTrace } from "./trace/open-trace.js";
import type { OpenOptions, Traffic } from "./traffic.js";

/** Opens a trace or a capture. The format is found from the content, reading no more than that needs. */
export async function openTraffic(source: ByteSource, options: OpenOptions = {}): Promise<Traffic> {
  return openTrace(source, options);
}
