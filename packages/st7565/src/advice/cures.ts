import type { Chip, Finding, Remedy } from "@lcdkit/core";
import { referenceTemperature, startingVoltage } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import { settingFor } from "../model/voltage-codes.js";

export function cures({ code, command }: Finding, chip: Chip): Remedy<Command>[] {
  if (code !== "out-of-rating" || (command !== "setVolume" && command !== "setResistorRatio")) return [];
  const { resistorRatio, volume } = settingFor(
    startingVoltage,
    chip.options.temperature ?? referenceTemperature,
  );
  return [
    {
      steps: [
        { name: "setVolume", volume },
        { name: "setResistorRatio", resistorRatio },
      ],
    },
  ];
}
