import type { Picture } from "@lcdkit/core";

/** Whether the whole picture has one colour, so that drawing it would show nothing. */
export function isPlain({ data }: Picture): boolean {
  // Every pixel equals the next one. Node compares that far quicker than a loop that is not yet compiled.
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return Buffer.compare(bytes.subarray(4), bytes.subarray(0, -4)) === 0;
}
