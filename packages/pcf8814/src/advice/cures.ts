import type { Chip, Finding, Remedy } from "@lcdkit/core";
import { rowsInStep } from "../generated/constants.js";
import type { Command } from "../generated/decoder.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { rowCount } from "../model/scanout.js";

export function cures({ code, command }: Finding, chip: Chip): Remedy<Command>[] {
  const registers: Registers = { ...resetRegisters(), ...chip.state() };
  if (code === "out-of-range") return partialCures(registers, chip.spec.geometry.height);
  if (code === "poor-contrast" && !registers.useFactoryDefaults) {
    const note = "The chip then uses the voltage that the module maker set.";
    return [{ steps: [{ name: "setFactoryDefaults", useFactoryDefaults: true }], note }];
  }
  if (code !== "no-effect") return [];
  if (command !== "ignoredMirrorX") return [{ steps: [{ name: "setAllPixelsOn", allPixelsOn: false }] }];
  const padMirrors = chip.options.pins?.MX === 1;
  const note = `The picture is then not turned. To turn it, reverse the columns in software. If your display reads well as it is, change nothing and replay with --pin MX=${Number(!padMirrors)}.`;
  return [{ steps: [{ name: "setMirrorY", mirrorY: padMirrors }], note }];
}

/** Moves a partial display back onto the panel, and its start line back among its rows. */
function partialCures({ multiplex, initialRow, startLine }: Registers, height: number): Remedy<Command>[] {
  const rows = rowCount(multiplex, height);
  const last = Math.floor((height - rows) / rowsInStep);
  const steps: Command[] = [];
  if (rows < height && initialRow > last) steps.push({ name: "setInitialRow", initialRow: last });
  if (startLine >= rows) steps.push({ name: "setStartLine", startLine: startLine % rows });
  return steps.length > 0 ? [{ steps }] : [];
}
