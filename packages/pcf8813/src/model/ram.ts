import {
  type BankAddress,
  type BankedRam,
  createBankedRam,
  type RamView,
  viewBanks,
  writeBanks,
} from "@lcdkit/core/model";
import { iconBank, iconRow, missingBank } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

/** The missing bank takes bytes like any other, but no row shows them. */
export function createRam(): BankedRam {
  return createBankedRam(spec.geometry.ramWidth, iconBank + 1);
}

/** Stores bytes at the present address, and gives the address after them. */
export function storeBytes(
  ram: BankedRam,
  registers: Readonly<Registers>,
  msbOnTop: boolean,
  data: Uint8Array,
  stamp: number,
): BankAddress {
  const { column, bank, lastColumn, vertical, mirrorX } = registers;
  // No limit lets the address step on to the icons.
  const lastBank = Math.min(registers.lastBank, missingBank);
  const isIcons = bank === iconBank;
  // An address that was set outside the RAM stays there, so that its data does not turn up elsewhere.
  if ((column >= ram.width && column > lastColumn) || (bank >= missingBank && bank > lastBank && !isIcons))
    return { column, bank };
  const order = isIcons ? "column-only" : vertical ? "bank-first" : "column-first";
  const mirrorAbout = mirrorX ? ram.width - 1 : undefined;
  return writeBanks(ram, registers, { order, lastColumn, lastBank, mirrorAbout, msbOnTop }, data, stamp);
}

export function viewRam(ram: BankedRam): RamView {
  return viewBanks(ram, (row) => (row === iconRow ? iconBank * 8 : row));
}
