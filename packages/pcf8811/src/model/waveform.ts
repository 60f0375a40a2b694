import type { NamedLevel } from "@lcdkit/core";
import { frameInversion, offAndOn, type Scheme } from "@lcdkit/core/model";
import { biasLevels, iconMultiplexRates, manualSelection, multiplexRates } from "../generated/constants.js";
import { type Registers, resetRegisters } from "../generated/registers.js";
import { type DrivenRow, drivenRows } from "./scanout.js";

/** Whether MP works at this multiplex rate. */
export function allowsManualSelection(rate: number): boolean {
  return manualSelection.rates.some((allowed) => allowed === rate);
}

/** N and p. A rate that the tables lack is scanned as the next higher one. */
function selectionOf({ iconRow, activeRows, fourRowsAtOnce }: Registers): {
  lines: number;
  rowsAtOnce: number;
} {
  const table: readonly { rate: number; lines?: number; rowsAtOnce: number }[] = iconRow
    ? iconMultiplexRates
    : multiplexRates;
  const {
    rate,
    lines = rate,
    rowsAtOnce,
  } = table.reduce((chosen, next) => (chosen.rate < activeRows ? next : chosen));
  const manual = fourRowsAtOnce && allowsManualSelection(rate);
  return { lines, rowsAtOnce: manual ? manualSelection.rowsAtOnce : rowsAtOnce };
}

/** Table 24: the p + 1 levels, evenly spaced between the rails. */
function levelsOf(vlcd: number, rowsAtOnce: number): NamedLevel[] {
  const between = biasLevels.slice(0, rowsAtOnce / 2 - 1).flatMap((name, index) => {
    const fromRail = ((index + 1) * vlcd) / rowsAtOnce;
    return [
      { name: `${name}_H`, volts: vlcd - fromRail },
      { name: `${name}_L`, volts: fromRail },
    ];
  });
  return [
    { name: "VLCD", volts: vlcd },
    { name: "VC", volts: vlcd / 2 },
    { name: "VSS", volts: 0 },
    ...between,
  ];
}

/** Rows and columns both swing by F, which is half of VLCD (Equation 2). */
export function schemeOf(registers: Registers, driven: readonly DrivenRow[], vlcd: number): Scheme {
  const { lines, rowsAtOnce } = selectionOf(registers);
  const half = vlcd / 2;
  return {
    lines: Array.from({ length: lines }, (_, line) => driven[line]?.output),
    rowsAtOnce,
    rest: [half, half],
    rowSwing: half,
    columnSwing: half,
    greyFrames: offAndOn,
    inversion: frameInversion,
    levels: levelsOf(vlcd, rowsAtOnce),
  };
}

/** The scheme of a chip that has only its multiplex rate, and perhaps the icon row, set. */
export function schemeAtRate(activeRows: number, vlcd: number, iconRow: boolean = false): Scheme {
  const registers = { ...resetRegisters(), activeRows, iconRow };
  return schemeOf(registers, drivenRows(registers), vlcd);
}
