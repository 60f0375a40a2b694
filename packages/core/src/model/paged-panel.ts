import type { PanelWiring } from "../picture.js";
import type { BankedRam } from "./banked-ram.js";
import type { DataRun, PagedMemory } from "./paged-chip.js";
import type { Scanout } from "./scanout.js";

// How the RAM of a page-addressed chip reaches a panel, and whether the settings suit that panel.

type Lines = Scanout["rows"];

/** The row signals and RAM lines of these chips, without any icon row. */
const LINES = 64;

export interface RowScan {
  /** The rows that are scanned, less one. */
  readonly lastRow: number;
  readonly startLine: number;
  readonly rowOffset: number;
  readonly mirrorY: boolean;
}

/** The RAM line on each row output. `padOf` gives the output on which a row signal leaves the chip. */
export function linesOnPads(
  { lastRow, startLine, rowOffset, mirrorY }: RowScan,
  padOf: (signal: number) => number,
): (number | undefined)[] {
  const lines = new Array<number | undefined>(LINES).fill(undefined);
  for (let row = 0; row <= lastRow; row++) {
    const signal = (mirrorY ? lastRow - row + rowOffset : row - rowOffset + LINES) % LINES;
    lines[padOf(signal)] = (row + startLine) % LINES;
  }
  return lines;
}

/** The column address at which a panel begins. */
export function firstColumnOf(columns: PanelWiring["columns"], ramWidth: number, mirrored: boolean): number {
  return mirrored ? ramWidth - 1 - Math.max(...columns) : Math.min(...columns);
}

/**
 * The column at which pages should begin, if the host draws whole pages that leave some of the panel out.
 * A partial update also leaves columns out. But the host has written those before, and does not send every page alike.
 */
export function missedColumn(
  { ram, wideRun: run, wideRuns }: PagedMemory,
  columns: PanelWiring["columns"],
): number | undefined {
  if (run.length < columns.length || run.length > ram.width || run.page >= ram.banks) return undefined;
  const missed = columns.filter((output) => {
    const column = run.mirrored ? ram.width - 1 - output : output;
    return column < run.column || column >= run.column + run.length;
  });
  const isBlankFrameEdge = ({ column, length }: DataRun, page: number): boolean =>
    column === run.column &&
    length === columns.length &&
    missed.every((output) => ram.bytes[page * ram.width + output] === 0);
  const isOffset =
    missed.some((output) => ram.stamps[run.page * ram.width + output] === 0) ||
    // Some drivers clear all the RAM first, and only then draw their frames in the wrong place.
    (missed.length > 0 && wideRuns.slice(0, LINES / 8).every(isBlankFrameEdge));
  return isOffset ? firstColumnOf(columns, ram.width, run.mirrored) : undefined;
}

/** Whether a panel shows the lines from 0 on in their order, either way up. */
export function showsLinesInOrder(lines: Lines, rows: PanelWiring["rows"]): boolean {
  return [rows, rows.toReversed()].some((order) => order.every((output, y) => lines[output] === y));
}

/** What a person sees, as a clause, if the row settings do not suit the panel. */
export function rowFault(lines: Lines, rows: PanelWiring["rows"], ram: BankedRam): string | undefined {
  if (!ram.bytes.some(Boolean)) return undefined;
  const shown = rows.map((output) => lines[output]);
  const driven = shown.filter((line) => line !== undefined);
  const stretches = shown.filter((line, y) => line !== undefined && shown[y - 1] === undefined).length;
  // An offset can split the driven rows in two, but no further.
  if (stretches > 2) return "every other row is dark, and the picture is twice as tall";

  const isJump = (line: number | undefined, next: number | undefined): boolean =>
    line !== undefined && next !== undefined && ![1, LINES - 1].includes(Math.abs(line - next));
  if (shown.filter((line, y) => isJump(line, shown[y + 1])).length > 1) {
    return new Set(driven.map((line) => line % 2)).size === 1
      ? "only every other line of the picture is shown, so it is squashed"
      : "the lines of the picture are interleaved";
  }

  const isDrawn = (line: number): boolean =>
    ram.bytes
      .subarray((line >> 3) * ram.width, ((line >> 3) + 1) * ram.width)
      .some((byte) => (byte >> (line & 7)) & 1);
  const hidesSome = Array.from({ length: LINES }).some((_, line) => !driven.includes(line) && isDrawn(line));
  if (!hidesSome) return undefined;
  if (driven.length < rows.length)
    return `only ${driven.length} of its ${rows.length} rows are driven, so part of the picture is missing`;
  const scansMore = lines.filter((line) => line !== undefined).length > rows.length;
  return scansMore && !driven.some(isDrawn)
    ? "the picture is on rows that this panel does not have"
    : undefined;
}
