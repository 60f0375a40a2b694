import type { Marks } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";

const ownCommands: readonly Command["name"][] = ["setChargePump", "setPumpVoltage", "beginReadModifyWrite"];

export const marks: Marks<Command> = {
  runs: [128, 132],
  yieldsTo: ["ssd1306"],
  isOwn: ({ name }) => ownCommands.includes(name),
};
