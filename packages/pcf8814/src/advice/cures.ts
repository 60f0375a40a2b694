import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";

export function cures({ code, command }: Finding, { options }: Chip): Remedy<Command>[] {
  if (code !== "no-effect" || command !== "ignoredMirrorX") return [];
  const note = "The picture is then not turned. To turn it, reverse the columns in software.";
  return [{ steps: [{ name: "setMirrorY", mirrorY: options.pins?.MX === 1 }], note }];
}
