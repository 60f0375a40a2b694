import type { Chip } from "@lcdkit/core";
import { Pcf8811 } from "@lcdkit/pcf8811";
import { Pcf8813 } from "@lcdkit/pcf8813";
import { Pcf8833 } from "@lcdkit/pcf8833";

export interface Demo {
  /** Also the name of its firmware. */
  readonly name: "spi" | "serial9" | "i2c";
  createChip(): Chip;
}

export const demos: readonly Demo[] = [
  {
    name: "spi",
    // The panel of this module has 64 of the chip's 68 rows.
    createChip: () => new Pcf8813({ interface: "spi4", visible: { x: 0, y: 0, width: 102, height: 64 } }),
  },
  { name: "serial9", createChip: () => new Pcf8833({ interface: "serial9" }) },
  { name: "i2c", createChip: () => new Pcf8811({ interface: "i2c" }) },
];
