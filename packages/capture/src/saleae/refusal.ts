import { InputError } from "@lcdkit/core";
import type { ByteSource } from "../source.js";

/** Saleae does not publish its own formats, so whatever is not as expected is refused with a way round. */
export function refusal(source: ByteSource, reason: string): InputError {
  const advice = "Open the capture in Logic, and export the raw data of the digital channels as CSV";
  return new InputError(`${reason}. ${advice}`, { file: source.name });
}

export function inconsistent(source: ByteSource, cause: string): InputError {
  return refusal(source, `this Saleae file is damaged, or has a layout that lcdkit does not know: ${cause}`);
}
