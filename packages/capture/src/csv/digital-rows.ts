import { InputError, type Place } from "@lcdkit/core";
import { ChangeList } from "../pins/recording.js";
import { CR, LF, lineAfter, lineEndFrom, quote, type TextBlock, textOf } from "../text-blocks.js";
import { isBlank, isComment, splitCells, TimeColumn } from "./cells.js";

export interface DigitalLayout {
  readonly delimiter: string;
  readonly firstLine: number;
  /** Cells in a row. */
  readonly width: number;
  /** Without one, each row is one sample. */
  readonly timeColumn: number | undefined;
  /** The column of each channel. */
  readonly columns: readonly number[];
  readonly titles: readonly string[] | undefined;
}

const [SPACE, QUOTE, COMMA, MINUS, POINT, ZERO] = [0x20, 0x22, 0x2c, 0x2d, 0x2e, 0x30];
const fractions = Float64Array.from({ length: 23 }, (_, digits) => 10 ** digits);

/** Saleae writes X where it has no data; the level then stays as it was. */
export function levelOf(cell: string): 0 | 1 | "unknown" | undefined {
  const text = cell.trim();
  if (/^(0([.,]0*)?(e[-+]?0+)?|false|low)$/i.test(text)) return 0;
  if (/^(1([.,]0*)?(e[-+]?0+)?|true|high)$/i.test(text)) return 1;
  return /^x$/i.test(text) ? "unknown" : undefined;
}

/** Follows some channels through the rows of a table of levels. */
export class DigitalRows {
  readonly changes = new ChangeList();
  time: number;
  readonly #file: string;
  readonly #layout: DigitalLayout;
  /** Each column's bit in the levels, or 0. */
  readonly #masks: Int32Array;
  readonly #times = new TimeColumn();
  #line = 1;
  #levels: number;

  constructor(file: string, layout: DigitalLayout, tapped: readonly number[]) {
    this.#file = file;
    this.#layout = layout;
    this.#masks = new Int32Array(layout.width);
    for (const [index, channel] of tapped.entries()) this.#masks[layout.columns[channel] ?? 0] = 1 << index;
    this.#levels = 2 ** tapped.length - 1;
    this.time = layout.timeColumn === undefined ? -1 : Number.NEGATIVE_INFINITY;
  }

  place(): Place {
    return { file: this.#file, line: this.#line };
  }

  push({ bytes, unfinished }: TextBlock): void {
    const { firstLine, timeColumn } = this.#layout;
    this.changes.clear((bytes.length >> 1) + 1);
    for (let start = 0; start < bytes.length; this.#line++) {
      if (this.#line >= firstLine && !timeColumn) start = this.#readPlain(bytes, start);
      if (start === bytes.length) break;
      const end = lineEndFrom(bytes, start);
      const problem =
        this.#line < firstLine ? undefined : this.#readRow(textOf(bytes, start, end), unfinished);
      if (problem) throw new InputError(problem, this.place());
      start = lineAfter(bytes, end);
    }
  }

  /** The fast path: rows of a plain number and then 0 or 1. Gives the start of the first other row. */
  #readPlain(bytes: Uint8Array, first: number): number {
    const { changes } = this;
    const masks = this.#masks;
    const delimiter = this.#layout.delimiter.charCodeAt(0);
    const point = delimiter === COMMA ? POINT : COMMA;
    const timed = this.#layout.timeColumn === 0;
    let before = +this.time;
    let last = this.#levels | 0;
    let lines = 0;
    let start = first;
    rows: while (start < bytes.length) {
      let index = start;
      let byte = bytes[index] as number;
      let time = before + 1;
      if (timed) {
        const negative = byte === MINUS;
        if (negative) byte = bytes[++index] as number;
        if ((byte - ZERO) >>> 0 > 9) break;
        for (time = 0; (byte - ZERO) >>> 0 < 10; byte = bytes[++index] as number)
          time = time * 10 + (byte - ZERO);
        if (byte === POINT || byte === point) {
          const pointAt = index;
          let fraction = 0;
          for (byte = bytes[++index] as number; (byte - ZERO) >>> 0 < 10; byte = bytes[++index] as number) {
            fraction = fraction * 10 + (byte - ZERO);
          }
          if (index - pointAt > fractions.length) break;
          time += fraction / (fractions[index - pointAt - 1] as number);
        }
        if (negative) time = -time;
        if (time < before || time > 1e18 || byte !== delimiter) break;
        byte = bytes[++index] as number;
      }
      let levels = 0;
      for (let column = timed ? 1 : 0; ; ) {
        while (byte === SPACE || byte === QUOTE) byte = bytes[++index] as number;
        if ((byte | 1) !== ZERO + 1) break rows;
        levels |= (masks[column] as number) & -(byte & 1);
        byte = bytes[++index] as number;
        if (byte === QUOTE) byte = bytes[++index] as number;
        if (++column === masks.length) break;
        if (byte !== delimiter) break rows;
        byte = bytes[++index] as number;
      }
      if (byte !== LF && byte !== CR) break;
      changes.add(levels, time);
      before = time;
      last = levels;
      lines++;
      start = byte === LF ? index + 1 : lineAfter(bytes, index);
    }
    this.time = before;
    this.#levels = last;
    this.#line += lines;
    return start;
  }

  /** Gives what is wrong with the row, if anything is. */
  #readRow(text: string, unfinished: boolean): string | undefined {
    const { delimiter, width, timeColumn, columns, titles } = this.#layout;
    const cells = splitCells(text, delimiter);
    if (isBlank(cells) || isComment(text) || text === "\x1a" || cells.join() === titles?.join())
      return undefined;
    const cut = cells.length < width || (cells.length === width && /^\s*"?$/.test(cells.at(-1) ?? ""));
    if (unfinished && cut) return undefined;
    if (cells.length <= (columns.at(-1) ?? 0) || !isBlank(cells.slice(width))) {
      return `the row has ${cells.length} cells where the table has ${width}: ${quote(text)}`;
    }
    const stamp = timeColumn === undefined ? undefined : (cells[timeColumn] ?? "");
    const time = stamp === undefined ? this.time + 1 : this.#times.parse(stamp);
    if (Number.isNaN(time))
      return `${quote(stamp ?? "")} is not a time; it should be a plain number, such as 0.00125`;
    // The two ways of reading a number may differ in the last bit.
    if (time < this.time - Math.abs(time) * 1e-15) {
      return `the time goes back to ${quote(stamp ?? "")}; the rows must stay in the order of the export`;
    }
    for (const column of columns) {
      const level = levelOf(cells[column] ?? "");
      const mask = this.#masks[column] ?? 0;
      if (level === undefined && mask)
        return `${quote(cells[column] ?? "")} in column ${column + 1} is not a level, 0 or 1`;
      if (level !== "unknown") this.#levels = level ? this.#levels | mask : this.#levels & ~mask;
    }
    this.time = Math.max(time, this.time);
    this.changes.add(this.#levels, this.time);
    return undefined;
  }
}
