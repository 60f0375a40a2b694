import type { Line } from "../csv/head.js";

export const MOST_ANALYSERS = 64;

const none: readonly string[] = [];

/** One row of any export, with its values still as text: their radix is known only from the whole. */
export class ExportRecord {
  bus: "spi" | "i2c" = "spi";
  analyser = "";
  /** NaN where the export has no times. */
  time = Number.NaN;
  /** The frame or transfer before this row has ended. */
  ends = false;
  /** Rows of one frame or transfer share it. */
  packet: string | undefined;
  address: string | undefined;
  read = false;
  data: string | undefined;
  /** The values after the first, where a row holds several. */
  more: readonly string[] = none;
  /** MISO, which helps to tell the radix. */
  answer: string | undefined;
  /** Nothing in the row says whether it is MOSI or MISO. */
  mayBeAnswer = false;
}

export interface RecordSource {
  /** Nothing for a line that carries no SPI or I2C traffic. */
  read(line: Line): ExportRecord | undefined;
}
