import type { ReadingAtStake } from "@lcdkit/core/model";
import type { Command } from "../generated/decoder.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

const mirrorXAbout: ReadingAtStake = {
  reading: "mirror-x-about",
  hint: "Do not mirror the columns (MX), or leave the column limit (Xmax) at the last column.",
  section: "8.1.2.3",
};

const mirrorYSpan: ReadingAtStake = {
  reading: "mirror-y-span",
  hint: "In a partial display, do not mirror the rows (MY), and leave the start row at 0.",
  section: "12.8",
};

/** The reading that a command, about to be executed, makes matter. */
export function readingAtStake(registers: Registers, command: Command): ReadingAtStake | undefined {
  const { ramWidth, height } = spec.geometry;
  switch (command.name) {
    case "writeRam":
      return registers.mirrorX && registers.lastColumn < ramWidth - 1 ? mirrorXAbout : undefined;
    case "setMirrorY":
    case "setStartRow":
    case "setPartialDisplay": {
      const { activeRows, mirrorY, startRow } = { ...registers, ...command };
      return activeRows < height && (mirrorY || startRow > 0) ? mirrorYSpan : undefined;
    }
    default:
      return undefined;
  }
}
