import { isBlank, isComment, isTime, keyOf, splitCells } from "./cells.js";
import { levelOf } from "./digital-rows.js";
import type { Line } from "./head.js";

export interface Row {
  readonly cells: readonly string[];
  readonly number: number;
}

/** The top of a table of samples. */
export interface Table {
  readonly delimiter: string;
  readonly titles?: Row;
  /** A row of units below the titles. */
  readonly units?: Row;
  readonly rows: readonly Row[];
  /** Where the samples start. */
  readonly firstLine: number;
}

/** `listed` is the names of the channels, if a comment gives them. */
export function tableOf(head: readonly Line[], delimiter: string, listed: readonly string[]): Table {
  const all = head
    .filter(({ text }) => !isComment(text))
    .map(({ text, number }) => ({ cells: splitCells(text, delimiter), number }))
    .filter(({ cells }) => cells.length > 1 && !isBlank(cells));
  const isTitles = ({ cells }: Row): boolean => listed.length > 2 && cells.join() === listed.join();
  const rows = all.filter((row) => isSamples(row) && !isTitles(row));
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== "").length;
  const [first] = rows;
  const above = all.filter(
    (row) => first && row.number < first.number && filled(row) >= filled(first) - 1 && filled(row) > 1,
  );
  // An oscilloscope puts its settings first, and then the titles and the units.
  const scopeUnits = above.slice(-1).find(({ cells }) => /^(m?v|volts?|value)$/.test(keyOf(cells[1] ?? "")));
  if (scopeUnits)
    return { delimiter, titles: above.at(-2), units: scopeUnits, rows, firstLine: scopeUnits.number + 1 };
  // Neither a row of units nor a damaged first row may pass for the titles.
  const titles =
    above.findLast((row) => isTitles(row) || row.cells.some(isTimeTitle)) ??
    above.findLast(({ cells }) => cells.every((cell) => levelOf(cell) === undefined));
  const next = all.find((row) => titles && row.number > titles.number);
  const units = next?.cells.every((cell) => !/\d/.test(cell) && levelOf(cell) === undefined)
    ? next
    : undefined;
  const heading = units ?? titles;
  return { delimiter, titles, units, rows, firstLine: heading ? heading.number + 1 : (first?.number ?? 1) };
}

function isTimeTitle(cell: string): boolean {
  return /^time.{0,12}$/.test(keyOf(cell));
}

/** Mostly numbers, starting with one: a column of notes may have been added. */
function isSamples({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell.trim() !== "");
  const plain = filled.filter(
    (cell) => levelOf(cell) !== undefined || isTime(cell) || cell.includes("∞") || /^\s*0x/.test(cell),
  );
  const enough = plain.length === filled.length || plain.length > Math.max(2, filled.length / 2);
  return filled.length > 1 && enough && plain[0] === filled[0];
}

/** Columns that people add, such as notes, do not. */
export function mostly(rows: readonly Row[], column: number, holds: (cell: string) => boolean): boolean {
  return rows.filter(({ cells }) => holds(cells[column] ?? "")).length > rows.length / 2;
}

export function holdsLevels(rows: readonly Row[], column: number): boolean {
  return mostly(rows, column, (cell) => levelOf(cell) !== undefined);
}
