import { InputError, type Place } from "@lcdkit/core";
import { isBlank, isComment, parseDecimal, splitCells, TimeColumn } from "../csv/cells.js";
import { isLineEnd, lineAfter, lineEndFrom, quote, type TextBlock, textOf } from "../text-blocks.js";

export interface VoltageLayout {
  readonly delimiter: string;
  readonly firstLine: number;
  /** The most cells in a row. */
  readonly width: number;
  /** Without one, the rows are counted from `start`. */
  readonly timeColumn: number | undefined;
  readonly start: number;
  /** The column of each channel, from left to right. */
  readonly columns: readonly number[];
  /** The titles and the units, which may be repeated among the rows. */
  readonly headings: readonly string[];
}

/** Takes a row. A cell is infinite where it was off the screen, and NaN where it is empty. */
export type RowSink = (time: number, cells: Float64Array) => void;

const [PLUS, COMMA, MINUS, POINT, ZERO, E] = [0x2b, 0x2c, 0x2d, 0x2e, 0x30, 0x65];
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Reads the rows of an oscilloscope's table as numbers. */
export class VoltageRows {
  time: number;
  readonly #file: string;
  readonly #layout: VoltageLayout;
  readonly #sink: RowSink;
  readonly #cells: Float64Array;
  readonly #times = new TimeColumn();
  #line = 1;

  constructor(file: string, layout: VoltageLayout, sink: RowSink) {
    this.#file = file;
    this.#layout = layout;
    this.#sink = sink;
    this.#cells = new Float64Array(Math.max(layout.timeColumn ?? 0, ...layout.columns) + 1);
    this.time = layout.timeColumn === undefined ? layout.start - 1 : Number.NEGATIVE_INFINITY;
  }

  place(): Place {
    return { file: this.#file, line: this.#line };
  }

  push({ bytes, unfinished }: TextBlock): void {
    for (let start = 0; start < bytes.length; this.#line++) {
      const isRow = this.#line >= this.#layout.firstLine;
      const plainEnd = isRow ? this.#readPlain(bytes, start) : -1;
      const end = plainEnd < 0 ? lineEndFrom(bytes, start) : plainEnd;
      const problem =
        plainEnd >= 0 ? this.#emit() : isRow ? this.#readRow(textOf(bytes, start, end)) : undefined;
      // The last row of a file that was cut off may be anything.
      if (problem && !unfinished) throw new InputError(problem, this.place());
      start = lineAfter(bytes, end);
    }
  }

  /** The fast path: a row of plain numbers. Gives the index of its line end, or -1 if it is anything else. */
  #readPlain(bytes: Uint8Array, start: number): number {
    const cells = this.#cells;
    const delimiter = this.#layout.delimiter.charCodeAt(0);
    const point = delimiter === COMMA ? POINT : COMMA;
    let index = start;
    for (let column = 0; column < cells.length; column++) {
      const sign = bytes[index];
      if (sign === MINUS || sign === PLUS) index++;
      const first = index;
      let value = 0;
      let pointAt = -1;
      for (; ; index++) {
        const byte = bytes[index] as number;
        if ((byte - ZERO) >>> 0 < 10) value = value * 10 + (byte - ZERO);
        else if (pointAt < 0 && index > first && (byte === POINT || byte === point)) pointAt = index;
        else break;
      }
      if (index === first || index - first > 15) return -1;
      let power = pointAt < 0 ? 0 : pointAt + 1 - index;
      if (((bytes[index] as number) | 0x20) === E) {
        const direction = bytes[++index] === MINUS ? -1 : 1;
        if (direction < 0 || bytes[index] === PLUS) index++;
        let exponent = 0;
        while (((bytes[index] as number) - ZERO) >>> 0 < 10)
          exponent = exponent * 10 + ((bytes[index++] as number) - ZERO);
        power += direction * exponent;
      }
      const scale = powersOfTen[Math.abs(power)];
      if (scale === undefined) return -1;
      cells[column] = (sign === MINUS ? -1 : 1) * (power < 0 ? value / scale : value * scale);
      if (bytes[index] === delimiter) index++;
      else if (column < cells.length - 1) return -1;
    }
    return isLineEnd(bytes[index]) ? index : -1;
  }

  /** Gives what is wrong with the row, if anything is. */
  #readRow(text: string): string | undefined {
    const { delimiter, width, timeColumn, columns, headings } = this.#layout;
    const cells = splitCells(text, delimiter);
    if (isBlank(cells) || isComment(text) || text === "\x1a" || headings.includes(cells.join()))
      return undefined;
    if (cells.length < this.#cells.length || !isBlank(cells.slice(width)))
      return `the row has ${cells.length} cells where the table has ${width}: ${quote(text)}`;
    if (timeColumn !== undefined) {
      const stamp = cells[timeColumn] ?? "";
      this.#cells[timeColumn] = this.#times.parse(stamp);
      if (Number.isNaN(this.#cells[timeColumn]))
        return `${quote(stamp)} is not a time; it should be a plain number, such as 0.00125`;
    }
    for (const column of columns) {
      const cell = cells[column]?.trim() ?? "";
      this.#cells[column] = voltsOf(cell);
      if (cell !== "" && Number.isNaN(this.#cells[column]))
        return `${quote(cell)} in column ${column + 1} is not a voltage, such as 3.29`;
    }
    return this.#emit();
  }

  #emit(): string | undefined {
    const { timeColumn } = this.#layout;
    const time = timeColumn === undefined ? this.time + 1 : (this.#cells[timeColumn] as number);
    if (time < this.time || Math.abs(time) > 1e18)
      return "the time goes back; the rows must stay in the order of the export";
    this.time = time;
    this.#sink(time, this.#cells);
    return undefined;
  }
}

/** PicoScope writes ∞ for a voltage outside its range. */
export function voltsOf(cell: string): number {
  const [, sign] = /^\s*(-?)(?:∞|inf(?:inity)?)\s*$/i.exec(cell) ?? [];
  return sign === undefined ? parseDecimal(cell) : Number(`${sign}Infinity`);
}
