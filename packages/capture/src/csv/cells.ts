export const delimiters = [",", ";", "\t", "|"] as const;

/**
 * A row's cells, not trimmed. Analysers quote characters without escaping them, which CSV libraries
 * refuse; so here a quoted cell ends only at a quote before a delimiter or the end.
 */
export function splitCells(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  const cells: string[] = [];
  for (let start = 0, unclosed = false; start <= line.length; ) {
    const open = skipSpaces(line, start);
    const close: number = line[open] === '"' && !unclosed ? closingQuote(line, open, delimiter) : -1;
    unclosed ||= line[open] === '"' && close < 0;
    const next = line.indexOf(delimiter, close < 0 ? start : close);
    const end = next < 0 ? line.length : next;
    cells.push(close < 0 ? line.slice(start, end) : line.slice(open + 1, close).replaceAll('""', '"'));
    start = end + 1;
  }
  return cells;
}

function closingQuote(line: string, open: number, delimiter: string): number {
  for (let at = line.indexOf('"', open + 1); at >= 0; at = line.indexOf('"', at + 1)) {
    const after = line[skipSpaces(line, at + 1)];
    if (after === undefined || after === delimiter) return at;
  }
  return -1;
}

function skipSpaces(line: string, start: number): number {
  let index = start;
  while (line[index] === " ") index++;
  return index;
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** A comment of sigrok's, or of a person's, even after a spreadsheet has quoted it; or a Markdown fence. */
export function isComment(line: string): boolean {
  // Not titles after an empty cell, nor a spreadsheet's #N/A.
  return /^\s*"?(#|```|;\s*[a-z]{2})/i.test(line) && !/^;\s*time|^"?#+[A-Z/0!?]*"?[,;\t]/i.test(line);
}

/** A column's title in lower case, without spaces or punctuation. */
export function keyOf(title: string): string {
  return title.toLowerCase().replace(/[^a-z0-9µμ]/g, "");
}

/** A number with a decimal point or comma. NaN for anything else, digit groups included. */
export function parseDecimal(cell: string): number {
  if (/^-?\d+\.\d+$/.test(cell)) return Number(cell);
  const text = cell.trim().replace("\u2212", "-");
  return /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d{1,3})?$/i.test(text)
    ? Number(text.replace(",", "."))
    : Number.NaN;
}

const timeWithUnit = /^([-+]?\d[\d\s]{0,20}(?:[.,][\d\s]{1,30})?)([muµμnp]?)s$/;

/** A time as ScanaStudio writes it, `4.860 530 ms`, as a number of seconds with an exponent. Other cells stay as they are. */
function inSeconds(cell: string): string {
  const [, digits, prefix = ""] = timeWithUnit.exec(cell.trim()) ?? [];
  if (digits === undefined) return cell;
  return `${digits.replace(/\s/g, "")}e-${3 * " munp".indexOf(prefix.replace(/[µμ]/, "u") || " ")}`;
}

export function hasTimeUnit(cell: string): boolean {
  return timeWithUnit.test(cell.trim());
}

/** Reads a column of times: plain numbers, numbers with a unit, or ISO 8601 dates counted from the first one's second. */
export class TimeColumn {
  #origin: number | undefined;

  /** NaN if the cell is no time. */
  parse(cell: string): number {
    const plain = parseDecimal(cell.includes("s") ? inSeconds(cell) : cell);
    if (!Number.isNaN(plain)) return Math.abs(plain) < 1e18 ? plain : Number.NaN;
    const date = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(Z|[-+]\d\d:?\d\d)?$/.exec(
      cell.trim(),
    );
    if (!date) return Number.NaN;
    const second = Date.parse(`${date[1]}T${date[2]}${date[4] ?? "Z"}`) / 1000;
    this.#origin ??= second;
    return second - this.#origin + Number(`0.${date[3] ?? 0}`);
  }
}

export function isTime(cell: string | undefined): boolean {
  return !Number.isNaN(new TimeColumn().parse(cell ?? ""));
}

/** What one unit in a number's last place is worth. */
export function lastPlaceOf(cell: string): number {
  const [, fraction = "", exponent = "0"] =
    /(?:[.,](\d*))?(?:e([-+]?\d+))?(?:Z|[-+]\d\d:\d\d)?$/i.exec(inSeconds(cell).trim()) ?? [];
  return 10 ** (Number(exponent) - fraction.length);
}
