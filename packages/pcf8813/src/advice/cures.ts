import type { Chip, Finding, Remedy } from "@lcdkit/core";
import type { Command } from "../generated/decoder.js";
import { resetRegisters } from "../generated/registers.js";
import { drivenRows } from "../model/scanout.js";
import { biasFault } from "../model/voltage.js";
import { biasesByContrast } from "../model/voltage-codes.js";

/** Where a bias level is outside the range in which it works: the other biases, the best contrast first. */
export function cures({ code }: Finding, chip: Chip): Remedy<Command>[] {
  const registers = { ...resetRegisters(), ...chip.state() };
  const { on, vlcd } = chip.display();
  const multiplex = drivenRows(registers).length;
  const works = (bias: typeof registers.bias): boolean =>
    !biasFault(bias, vlcd, multiplex, chip.options.vdd ?? 3);
  if (code !== "out-of-range" || !on || works(registers.bias)) return [];
  return biasesByContrast(multiplex)
    .filter(({ bias }) => works(bias))
    .map(({ bias }) => ({ steps: [{ name: "setBias", bias }], note: "The contrast changes with the bias." }));
}
