import type { ChipSpec, PanelWiring } from "@lcdkit/core";
import { type Module, specUnder } from "./module.js";
import type { Size } from "./pixels.js";
import { outputsOf } from "./segments/outputs.js";

/** Where a matrix panel lies: its pixel (x, y) is the chip's pixel number `columns[x] + rows[y]`. */
export interface Placement extends Size {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

/** The outputs under a panel's columns and rows, before the panel is turned on its side. */
export function wiringOf(module: Module, spec: ChipSpec): PanelWiring {
  const { geometry } = specUnder(module, spec);
  const { x, y, width, height } = module.window ?? { ...geometry, x: 0, y: 0 };
  const { rotation = 0, mirrorX = false, mirrorY = false } = module.orientation ?? {};
  const outputOf = (row: number): number =>
    module.rowOrder === "interleaved" ? (row >> 1) + (row % 2) * Math.ceil(height / 2) : row;
  const wiredTo = (output: number): number => {
    const block = module.reversedRows?.find(([first, last]) => output >= first && output <= last);
    return block ? block[0] + block[1] - output : output;
  };
  const columns = Array.from({ length: width }, (_, column) => x + column);
  const rows = Array.from({ length: height }, (_, row) => wiredTo(y + outputOf(row)));
  const upsideDown = rotation >= 180;
  if (mirrorX !== upsideDown) columns.reverse();
  if (mirrorY !== upsideDown) rows.reverse();
  return {
    columns,
    rows,
    ...(module.inverts && { inverts: true }),
    ...(module.colourOrder === "bgr" && { swapsRedBlue: true }),
    ...(module.segments && {
      backplanes: [...new Set(outputsOf(module.segments).map(({ backplane }) => backplane))].sort(),
    }),
  };
}

export function placementOf(module: Module, spec: ChipSpec): Placement {
  const wiring = wiringOf(module, spec);
  const rowStarts = wiring.rows.map((row) => row * specUnder(module, spec).geometry.width);
  // In a clockwise turn, the bottom left corner becomes the top left.
  const [columns, rows] =
    (module.orientation?.rotation ?? 0) % 180 === 0
      ? [wiring.columns, rowStarts]
      : [rowStarts.reverse(), wiring.columns];
  return { width: columns.length, height: rows.length, columns, rows };
}
