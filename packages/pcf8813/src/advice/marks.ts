import type { Marks } from "@lcdkit/core";
import { sequence } from "@lcdkit/core/model";
import type { Command } from "../generated/decoder.js";

/** The others that the PCD8544 lacks share their codes with its own commands in the wrong set, or with a clone's. */
const ownCommands: readonly Command["name"][] = [
  "setMultiplier",
  "setConfiguration",
  "setLastBank",
  "setLastColumn",
  "readStatus",
];

export const marks: Marks<Command> = {
  // Its relatives, the PCF8812 and the OM6206, have 96 to 102 columns and 8 or 9 banks.
  runs: [...sequence(96, 104), 768, 816, 864, 918],
  yieldsTo: ["pcd8544"],
  isOwn: (command) =>
    command.name === "setFunction" ? command.mirrorX || command.mirrorY : ownCommands.includes(command.name),
};
