import type { Picture } from "@lcdkit/core";

/** Whether the whole picture has one colour, so that drawing it would show nothing. */
export function isPlain({ data }: Picture): boolean {
  for (let at = 4; at < data.length; at++) if (data[at] !== data[at % 4]) return false;
  return true;
}
