import type { Chip, Finding, Remedy } from "@lcdkit/core";
import { popularVoltages, usualSetting } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import { resetRegisters } from "../generated/registers.js";
import { usualVoltage } from "../model/voltage.js";

export function cures({ code }: Finding, chip: Chip): Remedy<Command>[] {
  const { temperature = 25, judgesContrast = true } = chip.options;
  if (!judgesContrast || !["poor-contrast", "overvoltage", "no-drive-voltage"].includes(code)) return [];
  const voltage = usualVoltage({ ...resetRegisters(), ...chip.state() }, temperature);
  const note = `Modules differ, and most want a contrast (Vop) from ${popularVoltages.join(" to ")}.`;
  const contrastOnly: Remedy<Command> = { steps: [{ name: "setVoltage", voltage }], note };
  if (voltage >= popularVoltages[0] && voltage <= popularVoltages[1]) return [contrastOnly];
  // Only an unusual bias, such as the one after a reset, needs a contrast outside that range.
  const usual: Command[] = [
    { name: "setBias", bias: usualSetting.bias },
    { name: "setVoltage", voltage: usualSetting.voltage },
  ];
  return [{ steps: usual, note }, contrastOnly];
}
