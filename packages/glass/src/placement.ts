import type { ChipSpec } from "@lcdkit/core";
import { type Module, specUnder } from "./module.js";
import type { Size } from "./pixels.js";

/** Where a matrix panel lies: its pixel (x, y) is the chip's pixel number `columns[x] + rows[y]`. */
export interface Placement extends Size {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

export function placementOf(module: Module, spec: ChipSpec): Placement {
  const { geometry } = specUnder(module, spec);
  const { x, y, width, height } = module.window ?? { ...geometry, x: 0, y: 0 };
  const { rotation = 0, mirrorX = false, mirrorY = false } = module.orientation ?? {};
  const outputOf = (row: number): number =>
    module.rowOrder === "interleaved" ? (row >> 1) + (row % 2) * Math.ceil(height / 2) : row;
  let columns = Array.from({ length: width }, (_, column) => x + column);
  let rows = Array.from({ length: height }, (_, row) => (y + outputOf(row)) * geometry.width);
  if (mirrorX) columns.reverse();
  if (mirrorY) rows.reverse();
  // In a clockwise turn, the bottom left corner becomes the top left.
  for (let turned = 0; turned < rotation; turned += 90) [columns, rows] = [rows.reverse(), columns];
  return { width: columns.length, height: rows.length, columns, rows };
}
