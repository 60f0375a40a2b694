import type { PinName } from "./pins.js";

/** A way to read pins as the host meant them, where it drove them wrongly. Changes can be merged with `...`. */
export interface WireChange {
  /** Takes serial data on the falling clock edge. */
  readonly clockEdge?: "falling";
  /** Reads serial words of this length. Words of 8 bits with no D/C line come as `spi` events. */
  readonly wordBits?: 8 | 9;
  /** `held` keeps the chip selected until the word that has begun is complete. */
  readonly select?: "ignored" | "inverted" | "held";
  /** Takes D/C with this bit of each serial byte: 0 is the first bit, and 7 is the last. */
  readonly dataCommandAt?: number;
  /** For each pin, the other pin at which its signal arrives: `{ clk: "data", data: "clk" }`. */
  readonly crossed?: Readonly<Partial<Record<PinName, PinName>>>;
  /** With `ignored`, a reset pin that starts low gives one reset pulse before the traffic. */
  readonly reset?: "ignored" | "inverted";
  /** Takes I2C addresses that nothing answered as answered. */
  readonly acknowledged?: true;
}
