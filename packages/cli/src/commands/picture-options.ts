import type { Look } from "@lcdkit/glass";
import type { Command } from "commander";
import { oneOf, wholeNumber } from "../arguments.js";

export interface PictureFlags {
  readonly look: Look;
  readonly png?: string;
  readonly scale?: number;
}

export function withPictureOptions(command: Command): Command {
  return command
    .option(
      "--look <glass|pixels|raw|ram>",
      "as a person sees it; the same pixels at full strength; the drive levels; or the RAM, whatever the display's state",
      oneOf(["glass", "pixels", "raw", "ram"]),
      "glass",
    )
    .option("--png <file>", "write the picture")
    .option("--scale <factor>", "enlarge the picture", wholeNumber(1, 32));
}
