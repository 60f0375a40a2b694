import type { Chip } from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { Pcf8833 } from "@lcdkit/pcf8833";
import type { Board } from "./board.js";
import { wireI2c } from "./wire-i2c.js";
import { wireSerial9 } from "./wire-serial9.js";
import { wireSpi } from "./wire-spi.js";

export interface Demo {
  /** Also the name of its firmware. */
  readonly name: string;
  createChip(): Chip;
  /** Gives the function that brings the chip up to date. */
  wire(board: Board, chip: Chip): () => void;
}

export const demos: readonly Demo[] = [
  {
    name: "spi",
    // The glass of this module has 64 of the chip's 68 rows.
    createChip: () => new Pcf8813({ interface: "spi4", visible: { x: 0, y: 0, width: 102, height: 64 } }),
    wire: wireSpi,
  },
  { name: "serial9", createChip: () => new Pcf8833({ interface: "serial9" }), wire: wireSerial9 },
  { name: "i2c", createChip: () => new Pcf8811({ interface: "i2c" }), wire: wireI2c },
];
