import { sequence } from "@lcdkit/core/model";
import { rowsInStep, swappedRows } from "../generated/constants.js";
import type { Registers } from "../generated/registers.js";
import { rateOf } from "./waveform.js";

/** A row output that is driven, and the RAM line that it shows. */
export interface DrivenRow {
  readonly output: number;
  readonly line: number;
}

/** The rows that are multiplexed. At the full rate, that is every row of the variant. */
export function rowCount(multiplex: Registers["multiplex"], height: number): number {
  return multiplex === "1:65" ? height : rateOf(multiplex).rows;
}

/** The driven rows, from the first on (Figs 31 and 32). */
export function drivenRows(
  registers: Readonly<Registers>,
  height: number,
  alwaysMoves: boolean,
): DrivenRow[] {
  const { multiplex, initialRow, startLine, mirrorY, bottomRowSwap } = registers;
  const count = rowCount(multiplex, height);
  const first = count < height || alwaysMoves ? initialRow * rowsInStep : 0;
  return sequence(0, count - 1).map((index) => {
    const unmirrored = (first + index) % height;
    const row = mirrorY ? height - 1 - unmirrored : unmirrored;
    const block = bottomRowSwap && swappedRows.find(([from, to]) => row >= from && row <= to);
    return { output: block ? block[0] + block[1] - row : row, line: (index + startLine) % count };
  });
}
