import type { Table } from "@lcdkit/compare";
import { printable } from "./printable.js";
import { columns, style, wrap } from "./style.js";

const GAP = 2;
const NARROWEST = 12;
const PIPE_COLUMNS = 180;

/** A table in aligned columns. The widest are wrapped until it fits the terminal. */
export function formatTable({ title, heads, rows }: Table): string {
  const { bold, dim } = style();
  const widths = heads.map((head, index) =>
    Math.max(
      head.length,
      ...rows.flatMap((row) => (row[index] ?? "").split("\n").map((line) => line.length)),
    ),
  );
  const total = (): number => widths.reduce((sum, width) => sum + width + GAP, -GAP);
  for (
    let widest = Math.max(...widths);
    total() > (columns() ?? PIPE_COLUMNS) && widest > NARROWEST;
    widest = Math.max(...widths)
  ) {
    widths[widths.indexOf(widest)] = widest - 1;
  }
  const linesOf = (row: readonly string[]): string[] => {
    const cells = widths.map((width, index) => wrap(printable(row[index] ?? ""), Math.max(1, width)));
    return Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, line) =>
      cells
        .map((cell, index) => (cell[line] ?? "").padEnd((widths[index] ?? 0) + GAP))
        .join("")
        .trimEnd(),
    );
  };
  return [bold(title), ...linesOf(heads), dim("─".repeat(total())), ...rows.flatMap(linesOf)].join("\n");
}
