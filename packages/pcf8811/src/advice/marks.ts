import type { Marks } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";

export const marks: Marks<Command> = {
  yieldsTo: ["ssd1306", "sh1106", "st7565"],
  isOwn: ({ name }) => name === "setOscillator" || name === "exitPowerSave",
};
