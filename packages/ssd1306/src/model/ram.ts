import type { BankAddressing, PagedMemory } from "@lcdkit/core/model";
import type { Registers } from "../generated/registers.js";
import { spec } from "../generated/spec.js";

export interface Memory extends PagedMemory {
  /** The column that the page mode commands last set. */
  startColumn: number;
  /** The kind of the last address command. */
  addressedBy: "page" | "window" | "ignored-window";
  /** The last data was meant for a window that page mode ignored. */
  missedWindow: boolean;
  /** The host has scrolled the RAM by a column, which the model does not do. */
  shifted: boolean;
}

const LAST_COLUMN = spec.geometry.ramWidth - 1;

export function usesWindow({ addressingMode }: Readonly<Registers>): boolean {
  return addressingMode === "horizontal" || addressingMode === "vertical";
}

/** Where data bytes go. Page mode ignores the window, and wraps to `startColumn`. */
export function addressingOf(registers: Readonly<Registers>, startColumn: number): BankAddressing {
  const windowed = usesWindow(registers);
  return {
    firstColumn: windowed ? registers.firstColumn : startColumn,
    lastColumn: windowed ? registers.lastColumn : LAST_COLUMN,
    firstBank: registers.firstPage,
    lastBank: registers.lastPage,
    order: windowed
      ? registers.addressingMode === "vertical"
        ? "bank-first"
        : "column-first"
      : "column-only",
    mirrorAbout: registers.mirrorX ? LAST_COLUMN : undefined,
    msbOnTop: false,
  };
}
