import type { Marks } from "@lcdkit/core";

/** One bank, the eight whole banks, or all nine. */
export const marks: Marks = { runs: [96, 768, 864, 865] };
